using System.Security.Claims;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.Extensions.Options;
using NyaWeb.Web;

namespace NyaWeb.SignIn;

/// <summary>
/// The default scheme. The framework's cookie handler is not used because it keeps a ticket of claims,
/// and has no way to find a user's sessions when their IdP asks for a logout.
/// </summary>
internal sealed class SessionHandler(
    SessionCookie cookie,
    IOptionsMonitor<AuthenticationSchemeOptions> options,
    ILoggerFactory logger,
    UrlEncoder encoder
) : SignInAuthenticationHandler<AuthenticationSchemeOptions>(options, logger, encoder), IAuthenticationHandler
{
    public const string Name = "Session";

    /// <summary>The error page asks again, and the base class would throw its remembered failure again when the store is down.</summary>
    Task<AuthenticateResult> IAuthenticationHandler.AuthenticateAsync() =>
        Context.Features.Get<Failure>() is null ? AuthenticateAsync() : Task.FromResult(AuthenticateResult.NoResult());

    protected override async Task<AuthenticateResult> HandleAuthenticateAsync() =>
        await cookie.FindAsync(Context) is { } live
            ? AuthenticateResult.Success(new(new(new SessionIdentity(live)), Name))
            : AuthenticateResult.NoResult();

    protected override Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        Response.Redirect(Discovery.LoginUrl(Request.GetEncodedPathAndQuery()));
        return Task.CompletedTask;
    }

    protected override Task HandleSignInAsync(ClaimsPrincipal user, AuthenticationProperties? properties) =>
        cookie.StartAsync(Context, user.Session());

    protected override Task HandleSignOutAsync(AuthenticationProperties? properties) =>
        Context.User.SignedIn() is { } live ? cookie.EndAsync(Context, live) : Task.CompletedTask;
}
