using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using NyaWeb.Saml.Cryptography;
using NyaWeb.Saml.Verifying;
using NyaWeb.Settings;
using NyaWeb.Storage;

namespace NyaWeb.Saml;

/// <summary>Our key pairs. The first signs; every RSA key decrypts.</summary>
internal sealed class ServiceKeys(IReadOnlyList<X509Certificate2> certificates)
{
    public const string Setting = "Saml:Keys";

    public IReadOnlyList<X509Certificate2> Certificates => certificates;

    public X509Certificate2 Signing => certificates[0];

    /// <summary>Null when the settings name the keys.</summary>
    public GeneratedKey? Generated { get; private init; }

    public string SignatureAlgorithm { get; } = IsRsa(certificates[0]) ? Algorithms.RsaSha256 : Algorithms.EcdsaSha256;

    /// <summary>Only the first RSA key is offered to IdPs. The others still decrypt, which lets a key be rolled.</summary>
    public X509Certificate2 Encryption => certificates.First(IsRsa);

    public IReadOnlyList<DecryptionKey> Decrypting { get; } =
    [.. certificates.Where(IsRsa).Select(certificate => new DecryptionKey(certificate.GetRSAPrivateKey()!))];

    public static bool IsRsa(X509Certificate2 certificate) => certificate.GetKeyAlgorithm() == "1.2.840.113549.1.1.1";

    public static ServiceKeys From(IConfiguration configuration, StorageFolder storage)
    {
        var configured = configuration.GetSection(Setting).GetChildren().Select(KeyFiles.ReadPair).ToList();
        if (configured.Count > 0)
        {
            return configured.Exists(IsRsa)
                ? new ServiceKeys(configured)
                : throw new SettingException(Setting, "one of the keys must be RSA, for decryption.");
        }

        if (configuration.GetSection(RedisConnection.Setting).Text() is not null)
        {
            throw new SettingException(
                Setting,
                "is required with Storage:Redis, the same on every node. 'NyaWeb key FILE' makes one."
            );
        }

        var key = SettingReader.Open(StorageFolder.Setting, () => GeneratedKey.In(storage));
        return new ServiceKeys([key.Certificate]) { Generated = key };
    }

    public HashSet<string> Fingerprints() =>
        [.. certificates.Select(certificate => certificate.GetCertHashString(HashAlgorithmName.SHA256))];
}
