using System.Buffers;
using System.Text;

namespace NyaWeb.Settings;

/// <summary><c>Saml:BaseUrl</c>. URLs and cookie flags come from it, never from request headers.</summary>
internal sealed class PublicOrigin(Uri url)
{
    private const int MaxAddressLength = 6000;

    private static readonly SearchValues<char> Plain = SearchValues.Create([
        .. Enumerable.Range(0, 128).Where(IsPlain).Select(code => (char)code),
    ]);

    public Uri Url => url;

    public bool IsHttps { get; } = url.Scheme == Uri.UriSchemeHttps;

    public static PublicOrigin From(IConfiguration configuration)
    {
        var setting = configuration.GetSection("Saml:BaseUrl");
        var url = setting.Url()
            ?? throw setting.Wrong("is required: the public origin, such as https://nya.example.se.");
        var isOriginAlone = url.PathAndQuery == "/" && url.Fragment == "" && url.UserInfo == "";
        return isOriginAlone
            ? new PublicOrigin(url)
            : throw setting.Wrong("must be an origin alone, without a path or query.");
    }

    /// <summary>The address itself if it stays on this site, else the start page.</summary>
    public static string LocalOrHome(string? address) => Local(address) ?? "/";

    /// <summary>Null if the address is too long, or is not on this site.</summary>
    public static string? Local(string? address)
    {
        var isPlain = !address.AsSpan().ContainsAnyExcept(Plain);
        if (address is null || address.Length > MaxAddressLength || (!isPlain && address.Any(char.IsControl)))
        {
            return null;
        }

        // To a browser, both "//host" and "/\host" are other sites.
        var namesAHost =
            address.StartsWith("//", StringComparison.Ordinal) || address.StartsWith(@"/\", StringComparison.Ordinal);
        if (namesAHost || !address.StartsWith('/'))
        {
            return null;
        }

        var escaped = isPlain ? address : string.Concat(address.EnumerateRunes().Select(FitForAHeader));
        return escaped.Length <= MaxAddressLength ? escaped : null;
    }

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

    private static string FitForAHeader(Rune rune) =>
        IsPlain(rune.Value) ? rune.ToString() : Uri.EscapeDataString(rune.ToString());

    private static bool IsPlain(int character) => character is > ' ' and <= '~' and not '"' and not '\\';
}
