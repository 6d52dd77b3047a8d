using NyaWeb.Settings;

namespace NyaWeb.SignIn;

/// <summary>The cookie that holds the key to a session, and nothing else.</summary>
internal sealed class SessionCookie(SessionStore sessions, PublicOrigin origin)
{
    private readonly string _name = origin.CookieName("session");

    /// <param name="isActivity">Whether this request restarts the idle time.</param>
    public ValueTask<LiveSession?> FindAsync(HttpContext context, bool isActivity)
    {
        var secret = context.Request.Cookies[_name];
        return secret is null ? ValueTask.FromResult<LiveSession?>(null) : sessions.FindAsync(secret, isActivity);
    }

    /// <summary>Whether a session has ended in this browser without the user signing out. Then the IdP's may live on.</summary>
    public bool IsLeftBehind(HttpContext context) =>
        context.User.SignedIn() is null && context.Request.Cookies.ContainsKey(_name);

    /// <summary>Returns the session's id.</summary>
    public async Task<string> StartAsync(HttpContext context, Session session)
    {
        var secret = await sessions.StartAsync(session);
        context.Response.Cookies.Append(_name, secret, origin.Cookie());
        return SessionStore.IdOf(secret);
    }

    public async Task EndAsync(HttpContext context, LiveSession live)
    {
        await sessions.EndAsync(live.Id);
        context.Response.Cookies.Delete(_name, origin.Cookie());
    }
}
