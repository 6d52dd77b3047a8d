using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using NyaWeb.Saml.Xml;

namespace NyaWeb.Saml.Cryptography;

/// <summary>The algorithms that we accept. SHA-1 and MD5 signatures and digests, rsa-1_5 and 3DES are left out on purpose.</summary>
internal static class Algorithms
{
    public const string RsaSha256 = More + "rsa-sha256";
    public const string EcdsaSha256 = More + "ecdsa-sha256";
    public const string RsaOaep = Enc + "rsa-oaep-mgf1p";
    public const string KeyDemand = "the key must be RSA of 2048 bits or more, or ECDSA of 256 bits or more.";

    private const string More = Ns.MoreSignature;
    private const string Enc = Ns.Encryption;
    private const string Enc11 = Ns.Encryption11;

    private static readonly string[] WeakEndings =
    [
        "sha1",
        "md5",
        "ripemd160",
        "rsa-1_5",
        "tripledes-cbc",
        "tripledes",
    ];

    public static IReadOnlyList<string> Signatures { get; } =
    [RsaSha256, More + "rsa-sha384", More + "rsa-sha512", EcdsaSha256, More + "ecdsa-sha384", More + "ecdsa-sha512"];

    public static IReadOnlyDictionary<string, HashAlgorithmName> Digests { get; } =
        new Dictionary<string, HashAlgorithmName>
        {
            [Enc + "sha256"] = HashAlgorithmName.SHA256,
            [More + "sha384"] = HashAlgorithmName.SHA384,
            [Enc + "sha512"] = HashAlgorithmName.SHA512,
        };

    /// <summary>In order of preference: GCM first, since CBC has no integrity of its own.</summary>
    public static IReadOnlyList<string> Ciphers { get; } =
    [
        Enc11 + "aes256-gcm",
        Enc11 + "aes192-gcm",
        Enc11 + "aes128-gcm",
        Enc + "aes256-cbc",
        Enc + "aes192-cbc",
        Enc + "aes128-cbc",
    ];

    public static IReadOnlyList<string> KeyTransports { get; } = [RsaOaep, Enc11 + "rsa-oaep"];

    /// <summary>Refuses an algorithm that we do not accept. The refusal calls it unsafe only if it is known to be.</summary>
    /// <param name="what">Its role in the message, for the log.</param>
    public static void Require(string what, string algorithm, IEnumerable<string> accepted)
    {
        if (accepted.Contains(algorithm))
        {
            return;
        }

        var isWeak = WeakEndings.Any(ending => algorithm.EndsWith(ending, StringComparison.Ordinal));
        var verdict = isWeak ? "is no longer safe" : "is not supported";
        throw new SamlRefusalException(
            isWeak ? RefusalCause.WeakAlgorithm : RefusalCause.UnsupportedAlgorithm,
            $"The {what} {SamlRefusalException.Quote(algorithm)} {verdict}. Expected one of {string.Join(", ", accepted)}."
        );
    }

    /// <summary>Only the key counts: metadata vouches for it, whatever the certificate's dates and issuer.</summary>
    public static bool IsStrong(X509Certificate2 certificate)
    {
        using var rsa = certificate.GetRSAPublicKey();
        using var ecdsa = certificate.GetECDsaPublicKey();
        return rsa?.KeySize >= 2048 || ecdsa?.KeySize >= 256;
    }
}
