namespace NyaWeb.Pages.Urls;

internal sealed class MissingOfferingException()
    : BadHttpRequestException("The offering is not in the chosen round and department.", StatusCodes.Status404NotFound);
