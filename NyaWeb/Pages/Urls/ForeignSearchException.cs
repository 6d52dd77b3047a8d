namespace NyaWeb.Pages.Urls;

internal sealed class ForeignSearchException()
    : BadHttpRequestException("The search was not made in this session.", StatusCodes.Status404NotFound);
