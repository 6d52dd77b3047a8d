namespace NyaWeb.Pages.Urls;

internal sealed class ComparedRoundException(int status)
    : BadHttpRequestException("'compare' names no round, or the chosen round itself.", status);
