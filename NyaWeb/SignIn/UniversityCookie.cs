using NyaWeb.Settings;

namespace NyaWeb.SignIn;

/// <summary>
/// The university that a user last switched to, and whose choice that was. It only chooses among those that a sign-in
/// gives rights at.
/// </summary>
internal sealed class UniversityCookie(PublicOrigin origin)
{
    /// <summary>A pending login stores the value. Anyone can start a login, so its length is limited.</summary>
    private const int MaxLength = 40;

    private readonly string _name = origin.CookieName("university");

    /// <summary>The university in a value from <see cref="Read"/>. Null if someone else chose it.</summary>
    public static string? ChoiceOf(Session session, string? value) =>
        value?.Split(':', 2) is [var owner, var code] && owner == session.UserMark() ? code : null;

    public string? Read(HttpContext context)
    {
        var value = context.Request.Cookies[_name];
        return value?.Length <= MaxLength ? value : null;
    }

    public void Remember(HttpContext context, Session session)
    {
        var value = $"{session.UserMark()}:{session.Access.University}";
        context.Response.Cookies.Append(_name, value, origin.Cookie(TimeSpan.FromDays(365)));
    }
}
