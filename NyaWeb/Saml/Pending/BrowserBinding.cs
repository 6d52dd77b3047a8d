using NyaWeb.Settings;
using NyaWeb.Storage;

namespace NyaWeb.Saml.Pending;

/// <summary>
/// Ties a login to the browser that started it, so that nobody can be handed a response made for someone else.
/// One cookie serves all of a browser's logins. Its name is random so that tabs that start at the very same
/// moment, before any has the cookie, do not overwrite one another.
/// </summary>
internal sealed class BrowserBinding(PublicOrigin origin)
{
    private readonly string _prefix = origin.CookieName("login.");

    /// <summary>Sets or renews the cookie, and returns the mark to keep with the pending login.</summary>
    public string Mark(HttpContext context, TimeSpan lifetime)
    {
        var existing = Cookies(context).FirstOrDefault();
        var name = existing.Key ?? _prefix + Secrets.New()[..8];
        var secret = existing.Value ?? Secrets.New();

        // The IdP posts back from another site. Browsers take SameSite=None only together with Secure.
        var options = origin.Cookie(lifetime);
        options.SameSite = origin.IsHttps ? SameSiteMode.None : SameSiteMode.Unspecified;
        context.Response.Cookies.Append(name, secret, options);
        return Secrets.Hash(secret);
    }

    public bool HasMark(HttpContext context, string mark) =>
        Cookies(context).Any(cookie => Secrets.Hash(cookie.Value) == mark);

    private IEnumerable<KeyValuePair<string, string>> Cookies(HttpContext context) =>
        context.Request.Cookies.Where(cookie => IsOurs(cookie.Key) && Secrets.IsWellFormed(cookie.Value));

    private bool IsOurs(string name) =>
        name.StartsWith(_prefix, StringComparison.Ordinal) && name[_prefix.Length..].All(char.IsAsciiHexDigit);
}
