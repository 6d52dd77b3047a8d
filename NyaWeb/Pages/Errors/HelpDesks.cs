using NyaWeb.Saml;
using NyaWeb.Saml.Metadata;
using NyaWeb.SignIn;

namespace NyaWeb.Pages.Errors;

internal sealed class HelpDesks(Federation federation, SamlSettings settings, TimeProvider time)
{
    /// <param name="code">One of the <c>errorURL</c> profile's four codes.</param>
    /// <param name="context">What was missing. Never personal data: it goes into a URL.</param>
    public Help? At(IdentityProvider? idp, string code, string context, string reference) =>
        idp is null
            ? null
            : new(
                idp.Name.ToString(),
                idp.HelpUrl(code, context, reference, settings.EntityId, time.GetUtcNow()),
                idp.SupportEmail
            );

    /// <summary>For a signed-in user who lacks a right.</summary>
    public async Task<Help?> ForAsync(Session session, string context, string reference) =>
        At(await federation.FindAsync(session.Idp.EntityId), "AUTHORIZATION_FAILURE", context, reference);
}
