using NyaWeb.Settings;

namespace NyaWeb.SignIn;

/// <summary>
/// Brings a user back to the page that they had open, after a new sign-in. Anyone else who signs in from there gets
/// the start page, since the address tells whom the first user looked at. A link in a mail is treated alike,
/// because a browser asks for it just as it asks for a page in its history.
/// </summary>
internal sealed class OwnPage(PublicOrigin origin)
{
    public const string Path = "/resume";

    /// <summary>The start page's parameter that makes it say why it is shown in place of the page that was asked for.</summary>
    public const string Refused = "other-user";

    /// <summary>Holds the mark of the user who signed in last, until the browser is closed.</summary>
    private readonly string _cookie = origin.CookieName("user");

    public static IResult Resume(HttpContext context)
    {
        var query = context.Request.Query;
        var isOwn = query["user"] == context.User.Session().UserMark();
        return Results.Redirect(isOwn ? PublicOrigin.LocalOrHome(query["page"]) : $"/?{Refused}");
    }

    public void Remember(HttpContext context, Session session) =>
        context.Response.Cookies.Append(_cookie, session.UserMark(), origin.Cookie());

    /// <summary>
    /// For a sign-in that was given its address. The history may hold such a sign-in from the browser's first user,
    /// when there was no owner to name yet.
    /// </summary>
    public string GuardApplicant(HttpContext context, string? page)
    {
        var address = PublicOrigin.LocalOrHome(page);
        var namesSomeone = address.Contains("/applicants/", StringComparison.OrdinalIgnoreCase);
        return namesSomeone ? ReturnUrl(context, address) : address;
    }

    /// <summary>The address for a sign-in to return to.</summary>
    /// <param name="userMark">Whose page it is. By default, it is that of the user who signed in last.</param>
    public string ReturnUrl(HttpContext context, string? page, string? userMark = null)
    {
        var address = PublicOrigin.LocalOrHome(page);
        var owner = userMark ?? context.Request.Cookies[_cookie];
        var needsOwner = address != "/" && !address.StartsWith($"{Path}?", StringComparison.Ordinal);
        return needsOwner && owner is not null
            ? Path + QueryString.Create("user", owner).Add("page", address)
            : address;
    }
}
