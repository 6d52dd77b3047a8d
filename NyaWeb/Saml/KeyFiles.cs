using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using NyaWeb.Saml.Cryptography;
using NyaWeb.Settings;

namespace NyaWeb.Saml;

/// <summary>Reads the certificate and key files that settings name, and says what is wrong with them.</summary>
internal static class KeyFiles
{
    private const string CertificateMark = "-----BEGIN CERTIFICATE-----";

    /// <summary>Every certificate of a PEM file, or the one of a DER file.</summary>
    public static List<X509Certificate2> ReadCertificates(IConfigurationSection setting) =>
        SettingReader.Open(setting.Path, () =>
        {
            var bytes = File.ReadAllBytes(setting.Required());
            var blocks = Encoding.Latin1.GetString(bytes).Split(CertificateMark).Skip(1).ToList();
            if (blocks.Count == 0)
            {
                return [X509CertificateLoader.LoadCertificate(bytes)];
            }

            // Each certificate is parsed separately, because the runtime's reader for a whole file skips a damaged one.
            return blocks.ConvertAll(block =>
                X509CertificateLoader.LoadCertificate(Encoding.Latin1.GetBytes(CertificateMark + block))
            );
        });

    public static X509Certificate2 ReadPair(IConfigurationSection pair)
    {
        var certificate = pair.GetSection("Certificate");
        var certificatePem = ReadText(certificate);
        if (!certificatePem.Contains(CertificateMark, StringComparison.Ordinal))
        {
            throw certificate.Wrong("has no PEM certificate. Convert a DER or PKCS #12 file with openssl.");
        }

        using var publicPart = SettingReader.Open(certificate.Path, () =>
            X509Certificate2.CreateFromPem(certificatePem)
        );
        if (!Algorithms.IsStrong(publicPart))
        {
            throw certificate.Wrong(Algorithms.KeyDemand);
        }

        var key = pair.GetSection("PrivateKey");
        var keyPem = ReadText(key);
        try
        {
            return X509Certificate2.CreateFromPem(certificatePem, keyPem);
        }
        catch (Exception e) when (e is CryptographicException or ArgumentException)
        {
            throw key.Wrong(WhyNotUsable(keyPem, certificate.Path));
        }
    }

    private static string WhyNotUsable(string keyPem, string certificateSetting)
    {
        // Both PKCS #8 and OpenSSL's older format mark an encrypted key with this word.
        if (keyPem.Contains("ENCRYPTED", StringComparison.Ordinal))
        {
            return "is encrypted with a password, which NyaWeb cannot be given. Remove it: openssl pkey -in FILE -out NEW.";
        }

        return keyPem.Contains("PRIVATE KEY-----", StringComparison.Ordinal)
            ? $"does not match {certificateSetting}, or is damaged."
            : "has no PEM private key. Convert a DER or PKCS #12 file with openssl.";
    }

    private static string ReadText(IConfigurationSection setting) =>
        SettingReader.Open(setting.Path, () => File.ReadAllText(setting.Required()));
}
