using System.Security.Cryptography.X509Certificates;
using NyaWeb.Saml.Verifying;
using NyaWeb.Settings;

namespace NyaWeb.Saml.Metadata;

/// <summary>What a metadata document must live up to. With a signer, it must be signed and have a <c>validUntil</c>.</summary>
internal sealed record MetadataTrust(X509Certificate2? Signer, TimeSpan MaxValidity);

/// <param name="Name">The section's path, such as <c>Saml:Metadata:0</c>, which names the source in logs and metrics.</param>
/// <param name="Url">Null for a file.</param>
internal sealed record SourceSettings(
    string Name,
    string Source,
    Uri? Url,
    bool IsMdq,
    MetadataTrust Trust,
    TimeSpan RefreshInterval
)
{
    public static SourceSettings From(IConfigurationSection section, bool isDevelopment)
    {
        var (source, kind, signer) = (
            section.GetSection("Source"),
            section.GetSection("Kind"),
            section.GetSection("SigningCertificate")
        );
        var url = source.Required().Contains("://") ? source.Url() : null;
        var isMdq = kind.Text()?.ToLowerInvariant() switch
        {
            null or "document" => false,
            "mdq" => url is not null ? true : throw source.Wrong("must be a URL when Kind is Mdq."),
            _ => throw kind.Wrong($"must be Document or Mdq, not '{kind.Value}'."),
        };

        var certificate = signer.Text() is { } path
            ? SettingReader.Open(signer.Path, () => X509CertificateLoader.LoadCertificate(File.ReadAllBytes(path)))
            : null;
        if (certificate is null ? url is not null && !isDevelopment : !Algorithms.IsStrong(certificate))
        {
            throw signer.Wrong(
                certificate is null ? "is required for a URL outside Development." : Algorithms.KeyDemand
            );
        }

        return new(
            section.Path,
            source.Required(),
            url,
            isMdq,
            new(certificate, section.GetSection("MaxValidity").Duration(TimeSpan.FromDays(28))),
            section.GetSection("RefreshInterval").Duration(TimeSpan.FromHours(1))
        );
    }
}
