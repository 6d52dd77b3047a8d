using NyaWeb.Access;
using NyaWeb.Saml.Metadata;

namespace NyaWeb.SignIn;

/// <summary>Passes an IdP's metadata from <c>Saml</c> to the trust rules in <c>Access</c>.</summary>
internal static class IdentityProviderTrust
{
    public static IReadOnlyList<string> SpeaksFor(this IssuerTrust trust, IdentityProvider idp) =>
        trust.SpeaksFor(idp.EntityId, idp.Scopes, idp.RegistrationAuthority);

    public static IReadOnlyList<string> ScopesOf(this IssuerTrust trust, IdentityProvider idp) =>
        trust.ScopesOf(idp.EntityId, idp.Scopes, idp.RegistrationAuthority);
}
