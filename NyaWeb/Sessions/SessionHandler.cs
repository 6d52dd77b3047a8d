using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http.Extensions;
using NyaWeb.Hosting;
using NyaWeb.Saml;

namespace NyaWeb.Sessions;

/// <summary>Marks an endpoint whose requests do not count as activity.</summary>
internal sealed class PassiveEndpoint;

/// <summary>
/// The default scheme: a cookie that holds only the key to a session on the server. It runs on every request, and is
/// written against the bare interface because the framework's cookie handler would decrypt a ticket each time.
/// </summary>
internal sealed class SessionHandler(SessionStore sessions, PublicOrigin origin) : IAuthenticationSignInHandler
{
    public const string Name = "Session";

    private HttpContext _context = null!;
    private AuthenticateResult? _result;

    private string CookieName => origin.CookieName("session");

    public Task InitializeAsync(AuthenticationScheme scheme, HttpContext context)
    {
        _context = context;
        return Task.CompletedTask;
    }

    public async Task<AuthenticateResult> AuthenticateAsync()
    {
        if (_result is null)
        {
            // Set first: if the store is down, the error page asks again and must find nobody signed in.
            _result = AuthenticateResult.NoResult();
            var isActivity = _context.GetEndpoint()?.Metadata.GetMetadata<PassiveEndpoint>() is null;
            if (_context.Request.Cookies[CookieName] is { } secret && await sessions.FindAsync(secret, isActivity) is { } identity)
            {
                _result = AuthenticateResult.Success(new(new(identity), Name));
            }
        }

        return _result;
    }

    public Task ChallengeAsync(AuthenticationProperties? properties)
    {
        if (_context.Request.IsApi())
        {
            _context.Response.StatusCode = StatusCodes.Status401Unauthorized;
        }
        else
        {
            _context.Response.Redirect(SamlSettings.LoginPath + QueryString.Create("returnUrl", PublicOrigin.LocalOrHome(_context.Request.GetEncodedPathAndQuery())));
        }

        return Task.CompletedTask;
    }

    public Task ForbidAsync(AuthenticationProperties? properties)
    {
        _context.Response.StatusCode = StatusCodes.Status403Forbidden;
        return Task.CompletedTask;
    }

    public async Task SignInAsync(ClaimsPrincipal user, AuthenticationProperties? properties) =>
        _context.Response.Cookies.Append(CookieName, await sessions.StartAsync(user.Session()), origin.Cookie());

    public async Task SignOutAsync(AuthenticationProperties? properties)
    {
        if (_context.User.SignedIn() is { } identity)
        {
            await sessions.EndAsync(identity.Id);
            _context.Response.Cookies.Delete(CookieName, origin.Cookie());
        }
    }
}
