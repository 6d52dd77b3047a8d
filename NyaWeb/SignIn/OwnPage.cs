using NyaWeb.Settings;

namespace NyaWeb.SignIn;

/// <summary>
/// Brings a user back to the page that they had open, after a new sign-in. If its address names an applicant or a search,
/// anyone else gets the start page, since it tells whom the first user looked at. Such a link in a mail is treated
/// alike, because a browser asks for it just as it asks for a page in its history.
/// </summary>
internal sealed class OwnPage(PublicOrigin origin)
{
    public const string Path = "/resume";

    /// <summary>The page that starts a download. Without it, the tab would stay on the IdP's last page.</summary>
    public const string DownloadPath = "/download";

    /// <summary>The start page's parameter that makes it say why it is shown in place of the page that was asked for.</summary>
    public const string Refused = "other-user";

    /// <summary>Holds the mark of the user who signed in last, until the browser is closed.</summary>
    private readonly string _cookie = origin.CookieName("user");

    private readonly string _unfinishedCookie = origin.CookieName("unfinished");

    public static IResult Resume(HttpContext context)
    {
        var query = context.Request.Query;
        var isOwn = query["user"] == context.User.Session().UserMark();
        return Results.Redirect(isOwn ? PublicOrigin.LocalOrHome(query["page"]) : $"/?{Refused}");
    }

    public void Remember(HttpContext context, Session session)
    {
        context.Response.Cookies.Append(_cookie, session.UserMark(), origin.Cookie());
        context.Response.Cookies.Delete(_unfinishedCookie, origin.Cookie());
    }

    /// <summary>Keeps a sign-in's address in the browser, for when the IdP's answer comes after the request has expired.</summary>
    public void NoteUnfinished(HttpContext context, string returnUrl)
    {
        const int MaxCookieLength = 3500;
        if (returnUrl != "/" && !NeedsOwner(returnUrl) && Uri.EscapeDataString(returnUrl).Length <= MaxCookieLength)
        {
            context.Response.Cookies.Append(_unfinishedCookie, returnUrl, origin.Cookie());
        }
        else if (Unfinished(context) is not null)
        {
            context.Response.Cookies.Delete(_unfinishedCookie, origin.Cookie());
        }
    }

    /// <summary>The address of the last sign-in that was begun in this browser, if it was not finished.</summary>
    public string? Unfinished(HttpContext context) => context.Request.Cookies[_unfinishedCookie];

    /// <summary>The address for a sign-in to return to.</summary>
    /// <param name="userMark">Whose page it is. By default, it is that of the user who signed in last.</param>
    public string ReturnUrl(HttpContext context, string? page, string? userMark = null)
    {
        var address = PublicOrigin.LocalOrHome(page);
        var owner = userMark ?? context.Request.Cookies[_cookie];
        return NeedsOwner(address) && owner is not null
            ? Path + QueryString.Create("user", owner).Add("page", address)
            : address;
    }

    private static bool NeedsOwner(string address)
    {
        var plain = Uri.UnescapeDataString(address);
        var isPersonal =
            plain.Contains("/applicants/", StringComparison.OrdinalIgnoreCase)
            || plain.Contains("search=", StringComparison.OrdinalIgnoreCase);
        return isPersonal && !address.StartsWith($"{Path}?", StringComparison.Ordinal);
    }
}
