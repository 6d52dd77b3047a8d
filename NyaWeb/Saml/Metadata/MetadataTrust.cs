using System.Security.Cryptography.X509Certificates;

namespace NyaWeb.Saml.Metadata;

/// <summary>What a metadata document must live up to.</summary>
/// <param name="Signers">One of them must have signed it. There are several while the federation rolls its key.</param>
/// <param name="RequireValidUntil">Holds only for a signed document.</param>
internal sealed record MetadataTrust(
    IReadOnlyList<X509Certificate2> Signers,
    TimeSpan MaxValidity,
    bool RequireValidUntil = true
)
{
    public bool IsSigned => Signers.Count > 0;
}
