using NyaWeb.Settings;
using NyaWeb.Storage;

namespace NyaWeb.Pages.Urls;

internal static class BackForwardCache
{
    /// <summary>
    /// Makes Back ask for the page before anew. Chromium keeps even a no-store page for Back, but not once a cookie has
    /// changed. That works without JavaScript too.
    /// </summary>
    public static void ReloadOnBack(this HttpResponse response)
    {
        var origin = response.HttpContext.RequestServices.GetRequiredService<PublicOrigin>();
        response.Cookies.Append(origin.CookieName("posted"), Secrets.New(), origin.Cookie(TimeSpan.FromMinutes(1)));
    }
}
