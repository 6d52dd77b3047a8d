namespace NyaWeb.SignIn;

internal static class CrossSite
{
    /// <summary>Browsers send such a request without our session's cookie.</summary>
    public static bool IsCrossSitePost(this HttpRequest request) =>
        HttpMethods.IsPost(request.Method) && request.Headers["Sec-Fetch-Site"] == "cross-site";

    public static bool IsFromOurPage(this HttpRequest request) => request.Headers["Sec-Fetch-Site"] == "same-origin";
}
