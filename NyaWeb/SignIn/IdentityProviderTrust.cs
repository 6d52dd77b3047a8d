using NyaWeb.Access;
using NyaWeb.Saml.Metadata;

namespace NyaWeb.SignIn;

/// <summary>Puts what <c>Saml</c> knows of an IdP to the questions that <c>Access</c> answers.</summary>
internal static class IdentityProviderTrust
{
    public static IReadOnlyList<string> SpeaksFor(this IssuerTrust trust, IdentityProvider idp) =>
        trust.SpeaksFor(idp.EntityId, idp.Scopes, idp.RegistrationAuthority);

    public static IReadOnlyList<string> ScopesOf(this IssuerTrust trust, IdentityProvider idp) =>
        trust.ScopesOf(idp.EntityId, idp.Scopes, idp.RegistrationAuthority);
}
