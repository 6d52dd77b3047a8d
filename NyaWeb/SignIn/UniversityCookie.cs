using NyaWeb.Settings;

namespace NyaWeb.SignIn;

/// <summary>The university that a user last switched to. It only chooses among those that a sign-in gives rights at.</summary>
internal sealed class UniversityCookie(PublicOrigin origin)
{
    /// <summary>A pending login stores this code. Anyone can start a login, so its length is limited.</summary>
    private const int MaxLength = 20;

    private readonly string _name = origin.CookieName("university");

    public string? Read(HttpContext context)
    {
        var code = context.Request.Cookies[_name];
        return code?.Length <= MaxLength ? code : null;
    }

    public void Remember(HttpContext context, string code) =>
        context.Response.Cookies.Append(_name, code, origin.Cookie(TimeSpan.FromDays(365)));
}
