using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace NyaWeb.Saml.Verifying;

/// <summary>The algorithms that we accept. SHA-1 and MD5 signatures and digests, rsa-1_5 and 3DES are left out on purpose.</summary>
internal static class Algorithms
{
    public const string RsaSha256 = More + "rsa-sha256";
    public const string EcdsaSha256 = More + "ecdsa-sha256";
    public const string RsaOaep = Enc + "rsa-oaep-mgf1p";
    public const string KeyDemand = "the key must be RSA of 2048 bits or more, or ECDSA of 256 bits or more.";

    private const string More = "http://www.w3.org/2001/04/xmldsig-more#";
    private const string Enc = "http://www.w3.org/2001/04/xmlenc#";
    private const string Enc11 = "http://www.w3.org/2009/xmlenc11#";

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

    /// <summary>Only the key counts: metadata vouches for it, whatever the certificate's dates and issuer.</summary>
    public static bool IsStrong(X509Certificate2 certificate)
    {
        using var rsa = certificate.GetRSAPublicKey();
        using var ecdsa = certificate.GetECDsaPublicKey();
        return rsa?.KeySize >= 2048 || ecdsa?.KeySize >= 256;
    }
}
