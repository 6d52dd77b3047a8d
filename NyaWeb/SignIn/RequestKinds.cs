namespace NyaWeb.SignIn;

internal static class RequestKinds
{
    /// <summary>Browsers send such a request without our session's cookie.</summary>
    public static bool IsCrossSitePost(this HttpRequest request) =>
        HttpMethods.IsPost(request.Method) && request.Headers["Sec-Fetch-Site"] == "cross-site";

    public static bool IsFromOurPage(this HttpRequest request) => request.Headers["Sec-Fetch-Site"] == "same-origin";

    /// <summary>Whether a browser is opening the address in a tab, as opposed to a program or a script fetching it.</summary>
    public static bool IsBrowserNavigation(this HttpRequest request) =>
        HttpMethods.IsGet(request.Method) && request.Headers["Sec-Fetch-Mode"] == "navigate";

    /// <summary>Whether it asks for a list or statistics as a file.</summary>
    public static bool IsDownload(this HttpRequest request) => !string.IsNullOrWhiteSpace(request.Query["format"]);
}
