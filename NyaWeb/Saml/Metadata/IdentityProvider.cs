using System.Globalization;
using System.Security.Cryptography.X509Certificates;
using NyaWeb.Saml.Cryptography;
using NyaWeb.Settings;

namespace NyaWeb.Saml.Metadata;

/// <summary>What we keep of an IdP's metadata.</summary>
internal sealed class IdentityProvider
{
    public required string EntityId { get; init; }

    public required Bilingual Name { get; init; }

    public required IdpEndpoint Login { get; init; }

    public required IReadOnlyList<PublishedKey> Keys { get; init; }

    /// <summary>Its literal <c>shibmd:Scope</c> values. Regular expressions are never trusted.</summary>
    public required IReadOnlyList<string> Scopes { get; init; }

    public required IReadOnlyList<string> Certifications { get; init; }

    public DateTimeOffset ValidUntil { get; init; }

    /// <summary>The federation that registered it.</summary>
    public string? RegistrationAuthority { get; init; }

    public LogoutService? Logout { get; init; }

    public bool WantsSignedRequests { get; init; }

    public bool HideFromDiscovery { get; init; }

    public string? ErrorUrl { get; init; }

    public string? SupportEmail { get; init; }

    /// <summary>Its acceptable keys. They are parsed on first use: few of a federation's thousands of IdPs ever sign anyone in.</summary>
    public IReadOnlyList<X509Certificate2> SigningKeys =>
        field ??= [.. Keys.Select(key => key.Load()).OfType<X509Certificate2>()];

    public void RequireKeys()
    {
        if (SigningKeys.Count == 0)
        {
            throw new SamlRefusalException(
                RefusalCause.NoUsableKey,
                $"The IdP has no usable signing key: {Algorithms.KeyDemand}"
            )
            {
                IdentityProvider = this,
            };
        }
    }

    /// <summary>Its <c>errorURL</c> with the placeholders of the REFEDS profile filled in. They carry no personal data.</summary>
    public string? HelpUrl(string code, string context, string reference, string ourEntityId, DateTimeOffset now) =>
        ErrorUrl
            ?.Replace("ERRORURL_CODE", code)
            .Replace("ERRORURL_TS", now.ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture))
            .Replace("ERRORURL_RP", Uri.EscapeDataString(ourEntityId))
            .Replace("ERRORURL_TID", Uri.EscapeDataString(reference))
            .Replace("ERRORURL_CTX", Uri.EscapeDataString(context));
}
