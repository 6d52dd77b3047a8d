using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using NyaWeb.Access;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Audit;
using NyaWeb.Saml;
using NyaWeb.Saml.Pending;
using NyaWeb.Saml.Validating;

namespace NyaWeb.SignIn;

/// <summary>Joins the parts: a verified login from <c>Saml</c> is translated by <c>Access</c> and kept as a session.</summary>
internal sealed class SignInFlow(
    Discovery discovery,
    SessionFactory factory,
    BlockList blocked,
    SnapshotStore snapshots,
    SessionStore sessions,
    SessionCookie cookie,
    SessionJudge judge,
    RecentLogouts logouts,
    UniversityCookie university,
    OwnPage ownPage,
    AuditLog audit
)
{
    private const string Replaces = "replaces";
    private const string Preferred = "university";

    public async Task StartAsync(HttpContext context)
    {
        var returnUrl = ownPage.ReturnUrl(context, context.Request.Query["returnUrl"]);
        var chosen = context.Request.Query["entityID"].ToString();
        if (chosen != "")
        {
            // The cookie is set first, because the response may be a form, and headers cannot follow a body. A refusal
            // removes the cookie again.
            discovery.Remember(context, chosen);
            await SendToAsync(context, chosen, returnUrl);
        }
        else if (await discovery.OnlyIdentityProviderAsync() is { } only)
        {
            await SendToAsync(context, only.EntityId, returnUrl);
        }
        else
        {
            context.Response.Redirect(
                discovery.ChoiceUrl(returnUrl, wasAsked: context.Request.Query.ContainsKey(Discovery.Asked))
            );
        }
    }

    public async Task<SignInOutcome> FinishAsync(HttpContext context)
    {
        // Rights are decided at sign-in, which needs a snapshot. Without one, the IdP's response is left unused.
        var organisations = snapshots.RequireCatalog().Organisations;
        var result = await context.AuthenticateAsync(SamlHandler.Name);
        if (!result.Succeeded)
        {
            throw result.Failure!;
        }

        var identity = (SamlIdentity)result.Principal.Identity!;
        var login = identity.Login;
        var returnUrl = result.Properties.RedirectUri!;
        var session = factory.For(login, organisations, returnUrl, result.Properties.GetString(Preferred));
        if (judge.BlockOn(session) is { } block)
        {
            throw new AccessWithdrawnException(block, session.AsActor());
        }

        var outcome = SignInOutcome.Of(session, hasAttribute: login.Attributes.Contains(SamlAttribute.Entitlement));
        await BeginAsync(context, outcome, identity, result.Properties);
        ownPage.Remember(context, session);
        context.Response.Redirect(returnUrl);
        return outcome;
    }

    private Task SendToAsync(HttpContext context, string entityId, string returnUrl)
    {
        if (blocked.HasIdentityProvider(entityId))
        {
            throw new AccessWithdrawnException(Withdrawal.IdentityProviderBlocked);
        }

        var properties = new AuthenticationProperties { RedirectUri = returnUrl };
        properties.SetParameter(SamlHandler.Target, entityId);

        // Whoever sits down at a computer that was left signed in must not get in as its last user.
        if (cookie.IsLeftBehind(context))
        {
            properties.SetString(SingleSignOn.Forced, "yes");
        }

        // Our cookies will not come along when the IdP posts back, so what they say is noted now.
        properties.SetString(Preferred, university.Read(context));
        properties.Items[Replaces] = context.User.SignedIn()?.Id;
        ownPage.NoteUnfinished(context, returnUrl);
        return context.ChallengeAsync(SamlHandler.Name, properties);
    }

    /// <param name="asked">What was noted when the login was started.</param>
    private async Task BeginAsync(
        HttpContext context,
        SignInOutcome outcome,
        SamlIdentity identity,
        AuthenticationProperties asked
    )
    {
        string?[] replaced = [asked.GetString(Replaces), context.User.SignedIn()?.Id];
        var id = await StoreAsync(context, outcome.Session);
        try
        {
            // A logout is recorded before it ends sessions, and we look for one after storing this session. So if the
            // two race, one always sees the other.
            if (await logouts.CoverAsync(identity.Login, identity.Started))
            {
                throw new SamlRefusalException(
                    RefusalCause.SignedOut,
                    "The IdP has already asked for this login to be signed out."
                )
                {
                    IdentityProvider = identity.Login.IdentityProvider,
                    ReturnUrl = asked.RedirectUri,
                };
            }

            foreach (var earlier in replaced.OfType<string>())
            {
                await sessions.EndAsync(earlier);
            }

            // Last, so that the log tells of no sign-in that did not happen.
            audit.Write(outcome.Session.AsActor(), outcome.ForAudit());
        }
        catch
        {
            await sessions.EndAsync(id);
            throw;
        }
    }

    /// <summary>Returns the session's id.</summary>
    private static async Task<string> StoreAsync(HttpContext context, Session session)
    {
        var properties = new AuthenticationProperties();
        await context.SignInAsync(new ClaimsPrincipal(new SessionIdentity(new LiveSession(session))), properties);
        return properties.GetString(SessionHandler.StartedId)!;
    }
}
