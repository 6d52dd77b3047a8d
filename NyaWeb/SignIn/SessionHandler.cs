using System.Security.Claims;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.Extensions.Options;

namespace NyaWeb.SignIn;

/// <summary>
/// The default scheme, and the one place where a session is judged. The framework's cookie handler is not used
/// because it keeps a ticket of claims, and has no way to find a user's sessions when their IdP asks for a logout.
/// </summary>
internal sealed class SessionHandler(
    SessionCookie cookie,
    SessionJudge judge,
    OwnPage ownPage,
    IOptionsMonitor<AuthenticationSchemeOptions> options,
    ILoggerFactory logger,
    UrlEncoder encoder
) : SignInAuthenticationHandler<AuthenticationSchemeOptions>(options, logger, encoder), IAuthenticationHandler
{
    public const string Name = "Session";

    /// <summary>The property in which a sign-in leaves the new session's id.</summary>
    public const string StartedId = "started";

    // A handler serves one request.
    private Withdrawal? _withdrawal;

    /// <summary>
    /// The error page authenticates a second time, and the base class would then fail again if the store is down. So
    /// the page reuses the first result.
    /// </summary>
    Task<AuthenticateResult> IAuthenticationHandler.AuthenticateAsync()
    {
        var isErrorPage = Context.Features.Get<IStatusCodeReExecuteFeature>() is not null;
        return isErrorPage ? Task.FromResult(AuthenticateResult.NoResult()) : AuthenticateAsync();
    }

    protected override async Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        var isActivity = !EndpointHas<NotActivity>() && !Request.IsRenewal();
        var live = await cookie.FindAsync(Context, isActivity);
        if (live is null)
        {
            return AuthenticateResult.NoResult();
        }

        _withdrawal = await judge.JudgeAsync(live);
        if (_withdrawal is not null)
        {
            return AuthenticateResult.NoResult();
        }

        var user = new ClaimsPrincipal(new SessionIdentity(live));
        return AuthenticateResult.Success(new AuthenticationTicket(user, Name));
    }

    protected override Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        if (EndpointHas<IDisableCookieRedirectMetadata>())
        {
            Response.StatusCode = StatusCodes.Status401Unauthorized;
        }
        else if (_withdrawal is { } cause)
        {
            throw new AccessWithdrawnException(cause);
        }
        else if (IsFromOffice())
        {
            // Office follows redirects by itself, without the browser's cookies, and opens only where they end.
            Response.Headers["Refresh"] = $"0; url={Discovery.LoginUrl(Request.GetEncodedPathAndQuery())}";
            Response.ContentType = "text/plain";
        }
        else
        {
            var address = Request.GetEncodedPathAndQuery();
            var page =
                Request.IsDownload() && Request.IsBrowserNavigation()
                    ? OwnPage.DownloadPath + QueryString.Create("file", address)
                    : address;

            // The owner goes into the address already here, since the history may keep the sign-in page too.
            Response.Redirect(Discovery.LoginUrl(ownPage.ReturnUrl(Context, page)));
        }

        return Task.CompletedTask;
    }

    protected override async Task HandleSignInAsync(ClaimsPrincipal user, AuthenticationProperties? properties)
    {
        var id = await cookie.StartAsync(Context, user.Session());
        properties?.SetString(StartedId, id);
    }

    protected override async Task HandleSignOutAsync(AuthenticationProperties? properties)
    {
        if (Context.User.SignedIn() is { } live)
        {
            await cookie.EndAsync(Context, live);
        }
    }

    private bool IsFromOffice()
    {
        var agent = Request.Headers.UserAgent.ToString();
        return agent.Contains("ms-office") || agent.Contains("Microsoft Office") || agent.Contains("MSOffice");
    }

    private bool EndpointHas<T>()
        where T : class => Context.GetEndpoint()?.Metadata.GetMetadata<T>() is not null;
}
