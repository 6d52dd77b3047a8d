using System.Security.Claims;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Options;
using NyaWeb.Saml.Validating;

namespace NyaWeb.Saml;

/// <summary>The SAML scheme: a challenge goes to the IdP, authenticating reads its response, and signing out starts single logout.</summary>
internal sealed class SamlHandler(
    SingleSignOn signOn,
    SingleLogout logout,
    IOptionsMonitor<AuthenticationSchemeOptions> options,
    ILoggerFactory logger,
    UrlEncoder encoder
) : SignOutAuthenticationHandler<AuthenticationSchemeOptions>(options, logger, encoder)
{
    public const string Name = "Saml";

    /// <summary>The parameter that holds the entityID for a challenge and the <see cref="IdpSession"/> for a sign-out.</summary>
    public const string Target = "target";

    protected override async Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        var request = await signOn.StartAsync(Context, properties.GetParameter<string>(Target) ?? "", properties.Items);
        await request.ExecuteAsync(Context);
    }

    protected override async Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        try
        {
            var (login, request) = await signOn.FinishAsync(Context);
            var user = new ClaimsPrincipal(new SamlIdentity(login, request.Started));
            return AuthenticateResult.Success(new AuthenticationTicket(user, request.Properties(), Name));
        }
        catch (SamlRefusalException refusal)
        {
            return AuthenticateResult.Fail(refusal);
        }
    }

    /// <summary>Goes to the properties' <c>RedirectUri</c> when the IdP cannot be asked.</summary>
    protected override async Task HandleSignOutAsync(AuthenticationProperties? properties)
    {
        var session = properties?.GetParameter<IdpSession>(Target);
        var request = session is null ? null : await logout.StartAsync(session);
        var result = request ?? Results.Redirect(properties?.RedirectUri ?? "/");
        await result.ExecuteAsync(Context);
    }
}
