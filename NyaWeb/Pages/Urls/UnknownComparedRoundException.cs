namespace NyaWeb.Pages.Urls;

internal sealed class UnknownComparedRoundException()
    : BadHttpRequestException("'compare' names no round.", StatusCodes.Status404NotFound);
