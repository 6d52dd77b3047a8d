using System.Security.Cryptography.X509Certificates;
using NyaWeb.Saml.Cryptography;
using NyaWeb.Settings;

namespace NyaWeb.Saml.Metadata;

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
        var source = section.GetSection("Source");
        var url = source.Required().Contains("://") ? source.Url() : null;
        var isMdq = IsMdqKind(section.GetSection("Kind"));
        if (isMdq && url is null)
        {
            throw source.Wrong("must be a URL when Kind is Mdq.");
        }

        var signers = ReadSigners(
            section.GetSection("SigningCertificate"),
            isRequired: url is not null && !isDevelopment
        );
        var trust = new MetadataTrust(
            signers,
            section.GetSection("MaxValidity").Duration(TimeSpan.FromDays(28)),
            section.GetSection("RequireValidUntil").Flag(true)
        );
        var interval = section.GetSection("RefreshInterval").Duration(TimeSpan.FromHours(1));
        return new SourceSettings(section.Path, source.Required(), url, isMdq, trust, interval);
    }

    private static bool IsMdqKind(IConfigurationSection kind) =>
        kind.Text()?.ToLowerInvariant() switch
        {
            null or "document" => false,
            "mdq" => true,
            _ => throw kind.Wrong($"must be Document or Mdq, not '{kind.Value}'."),
        };

    private static List<X509Certificate2> ReadSigners(IConfigurationSection setting, bool isRequired)
    {
        if (setting.Text() is null)
        {
            return isRequired ? throw setting.Wrong("is required for a URL outside Development.") : [];
        }

        var signers = KeyFiles.ReadCertificates(setting);
        return signers.Exists(Algorithms.IsStrong) ? signers : throw setting.Wrong(Algorithms.KeyDemand);
    }
}
