using Microsoft.AspNetCore.Authentication;
using NyaWeb.Access;
using NyaWeb.Admissions;
using NyaWeb.Audit;
using NyaWeb.Saml;
using NyaWeb.Saml.Metadata;
using NyaWeb.Saml.Validating;
using NyaWeb.Settings;
using NyaWeb.Web;

namespace NyaWeb.SignIn;

/// <summary>Joins the parts: a verified login from <c>Saml</c> is translated by <c>Access</c> and kept by <c>Sessions</c>.</summary>
internal sealed class SignInFlow(
    Discovery discovery,
    IssuerTrust trust,
    Snapshots snapshots,
    SessionStore sessions,
    AuditLog audit,
    Metrics metrics,
    TimeProvider time
)
{
    private const string Replaces = "replaces";

    public async Task StartAsync(HttpContext context)
    {
        var returnUrl = PublicOrigin.LocalOrHome(context.Request.Query["returnUrl"]);
        var chosen = context.Request.Query["entityID"].ToString() is { Length: > 0 } named ? named : null;
        if ((chosen ?? (await discovery.OnlyIdentityProviderAsync())?.EntityId) is not { } entityId)
        {
            context.Response.Redirect(discovery.ChoiceUrl(returnUrl));
            return;
        }

        // The session's cookie will not come along when the IdP posts back, so the session to replace is noted now.
        var properties = new AuthenticationProperties
        {
            RedirectUri = returnUrl,
            Items = { [Replaces] = context.User.SignedIn()?.Id },
        };
        properties.SetParameter(SamlHandler.Target, entityId);
        await context.ChallengeAsync(SamlHandler.Name, properties);
        if (chosen is not null)
        {
            discovery.Remember(context, chosen);
        }
    }

    public async Task FinishAsync(HttpContext context)
    {
        var result = await context.AuthenticateAsync(SamlHandler.Name);
        if (
            result
            is not {
                Principal.Identity: SamlIdentity { Login: var login },
                Properties: { RedirectUri: { } returnUrl } properties
            }
        )
        {
            throw result.Failure!;
        }

        var session = SessionFor(login, returnUrl);
        foreach (var earlier in new[] { properties.GetString(Replaces), context.User.SignedIn()?.Id }.OfType<string>())
        {
            await sessions.EndAsync(earlier);
        }

        audit.Write("sign-in", session, new { session.Access.Roles, session.Access.Departments });
        await context.SignInAsync(new(new SessionIdentity(new(session))));
        metrics.CountLogin(session.Access.Roles.Count > 0 ? "accepted" : "no-access");
        context.Response.Redirect(returnUrl);
    }

    private Session SessionFor(VerifiedLogin login, string returnUrl)
    {
        var idp = login.IdentityProvider;
        var user = UserIdentity.From(
            login.Attributes,
            login.Session.NameId?.Value,
            trust.ScopesOf(idp.EntityId, idp.Scopes)
        )
            ?? throw new SamlRefusalException(RefusalCause.NoUserId, "The assertion has no usable user id.")
            {
                IdentityProvider = idp,
                ReturnUrl = returnUrl,
            };
        var speaksFor = trust.SpeaksFor(idp.EntityId, idp.Scopes);
        var access = Translation.Translate(
            login.Attributes[SamlAttribute.Entitlement],
            snapshots.Catalog.Organisations,
            speaksFor
        );
        var latest = time.GetUtcNow() + SessionStore.MaxLifetime;
        return new(
            user,
            login.Session,
            speaksFor,
            access,
            login.SessionEnds < latest ? login.SessionEnds.Value : latest
        );
    }
}

internal static class SignInRoutes
{
    public static void MapSignIn(this WebApplication app)
    {
        var saml = app.MapGroup("").AllowAnonymous().RequireRateLimiting(RateLimits.ByAddress);
        saml.MapGet(SamlSettings.LoginPath, context =>
            context.RequestServices.GetRequiredService<SignInFlow>().StartAsync(context)
        );

        // A GET is refused too, but with a page that offers a new sign-in: people bookmark this address.
        saml.MapMethods(SamlSettings.AcsPath, ["GET", "POST"], context =>
            context.RequestServices.GetRequiredService<SignInFlow>().FinishAsync(context)
        );
        saml.MapGet(SamlSettings.MetadataPath, context =>
            Results
                .Text(context.RequestServices.GetRequiredService<OwnMetadata>().Xml, OwnMetadata.ContentType)
                .ExecuteAsync(context)
        );
    }
}
