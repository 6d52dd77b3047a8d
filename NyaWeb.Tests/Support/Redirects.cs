using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;

namespace NyaWeb.Tests.Support;

/// <summary>The Redirect binding's signature, from the IdP's side.</summary>
internal static class Redirects
{
    public static string Query(string parameter, string xml, string? relayState = null) =>
        $"{parameter}={Uri.EscapeDataString(SentMessage.Deflate(xml))}{(relayState is null ? "" : $"&RelayState={Uri.EscapeDataString(relayState)}")}";

    /// <param name="spell">Changes how the query is escaped, before it is signed.</param>
    public static string Sign(
        string query,
        X509Certificate2 key,
        Func<string, string>? spell = null,
        DSASignatureFormat format = default
    )
    {
        using var ecdsa = key.GetECDsaPrivateKey();
        var signed = (spell ?? (text => text))(
            $"{query}&SigAlg={Uri.EscapeDataString(Xmlsec.More + (ecdsa is null ? "rsa-sha256" : "ecdsa-sha256"))}"
        );
        var bytes = Encoding.ASCII.GetBytes(signed);
        var signature = ecdsa?.SignData(bytes, HashAlgorithmName.SHA256, format)
            ?? key.GetRSAPrivateKey()!.SignData(bytes, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        return $"/saml/slo?{signed}&Signature={Uri.EscapeDataString(Convert.ToBase64String(signature))}";
    }

    public static bool IsSignedBy(string url, X509Certificate2 key)
    {
        var parts = url[(url.IndexOf('?') + 1)..].Split("&Signature=");
        var (bytes, signature) = (
            Encoding.ASCII.GetBytes(parts[0]),
            Convert.FromBase64String(Uri.UnescapeDataString(parts[1]))
        );
        return key.GetECDsaPublicKey()?.VerifyData(bytes, signature, HashAlgorithmName.SHA256)
            ?? key.GetRSAPublicKey()!.VerifyData(bytes, signature, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
    }
}
