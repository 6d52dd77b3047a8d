using System.Security.Claims;
using NyaWeb.Saml.Validating;

namespace NyaWeb.Saml;

/// <summary>The identity that the SAML scheme hands out. It has no claims: what it may do is decided later.</summary>
internal sealed class SamlIdentity(ValidatedLogin login, DateTimeOffset started) : ClaimsIdentity(SamlHandler.Name)
{
    public ValidatedLogin Login => login;

    /// <summary>When we sent the request that it answers.</summary>
    public DateTimeOffset Started => started;
}
