namespace NyaWeb.Settings;

/// <summary><c>Saml:BaseUrl</c>. URLs and cookie flags come from it, never from request headers.</summary>
internal sealed class PublicOrigin(Uri url)
{
    public Uri Url => url;

    public bool IsHttps { get; } = url.Scheme == Uri.UriSchemeHttps;

    public static PublicOrigin From(IConfiguration configuration)
    {
        var setting = configuration.GetSection("Saml:BaseUrl");
        return setting.Url() switch
        {
            null => throw setting.Wrong("is required: the public origin, such as https://nya.example.se."),
            { PathAndQuery: "/", Fragment: "", UserInfo: "" } url => new(url),
            _ => throw setting.Wrong("must be an origin alone, without a path or query."),
        };
    }

    /// <summary>The address itself if it stays on this site, else the start page.</summary>
    public static string LocalOrHome(string? address) =>
        address is "/" or ['/', not ('/' or '\\'), ..] && address.Length <= 4000 && !address.Any(char.IsControl)
            ? string.Concat(
                address
                    .EnumerateRunes()
                    .Select(rune =>
                        rune.Value is > ' ' and < 127 ? rune.ToString() : Uri.EscapeDataString(rune.ToString())
                    )
            )
            : "/";

    public string Absolute(string path) => url.GetLeftPart(UriPartial.Authority) + path;

    /// <summary>On https, the prefix keeps neighbouring hosts under the same domain from planting the cookie.</summary>
    public string CookieName(string name) => (IsHttps ? "__Host-nyaweb." : "nyaweb.") + name;

    public CookieOptions Cookie(TimeSpan? maxAge = null) =>
        new()
        {
            HttpOnly = true,
            Secure = IsHttps,
            SameSite = SameSiteMode.Lax,
            MaxAge = maxAge,
        };
}
