namespace NyaWeb.Pages.Urls;

internal sealed class ForeignSearchException()
    : BadHttpRequestException("The search was not made by this user.", StatusCodes.Status404NotFound);
