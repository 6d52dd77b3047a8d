using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Security.Cryptography.Xml;
using System.Text;
using System.Xml;

namespace NyaWeb.Tests.Support;

/// <summary>Signs and encrypts in process, for the many tests where speed matters more than a second opinion.</summary>
internal static class XmlSecurity
{
    /// <summary>Signs the root element, and puts the signature after its Issuer, or first if it has none.</summary>
    public static string Sign(string xml, X509Certificate2 key)
    {
        var document = new XmlDocument { PreserveWhitespace = true };
        document.LoadXml(xml);
        var root = document.DocumentElement!;
        using var privateKey = key.GetRSAPrivateKey();
        var signature = new SignedXml(document) { SigningKey = privateKey };
        signature.SignedInfo!.CanonicalizationMethod = SignedXml.XmlDsigExcC14NTransformUrl;
        signature.KeyInfo.AddClause(new KeyInfoX509Data(key));
        var reference = new Reference(root.HasAttribute("ID") ? $"#{root.GetAttribute("ID")}" : "");
        reference.AddTransform(new XmlDsigEnvelopedSignatureTransform());
        reference.AddTransform(new XmlDsigExcC14NTransform());
        signature.AddReference(reference);
        signature.ComputeSignature();
        root.InsertAfter(document.ImportNode(signature.GetXml(), deep: true), root["Issuer", TestIdp.AssertionNs]);
        return root.OuterXml;
    }

    /// <summary>AES-128-GCM under RSA-OAEP, as Shibboleth's IdP does by default.</summary>
    public static string Encrypt(
        string xml,
        X509Certificate2 recipient,
        string container = "EncryptedAssertion",
        bool keyBeside = false,
        Func<byte[], (string Method, byte[] Wrapped)>? wrap = null
    )
    {
        var (key, nonce, plain, tag) = (
            RandomNumberGenerator.GetBytes(16),
            RandomNumberGenerator.GetBytes(12),
            Encoding.UTF8.GetBytes(xml),
            new byte[16]
        );
        var cipher = new byte[plain.Length];
        using var gcm = new AesGcm(key, tag.Length);
        gcm.Encrypt(nonce, plain, cipher, tag);
        using var rsa = recipient.GetRSAPublicKey()!;
        var (method, wrapped) = wrap?.Invoke(key)
            ?? (
                $"<x:EncryptionMethod Algorithm='{Xmlsec.Enc}rsa-oaep-mgf1p'/>",
                rsa.Encrypt(key, RSAEncryptionPadding.OaepSHA1)
            );
        var wrappedKey = Convert.ToBase64String(wrapped);
        var encryptedKey = $"""
            <x:EncryptedKey>{method}
            <x:CipherData><x:CipherValue>{wrappedKey}</x:CipherValue></x:CipherData></x:EncryptedKey>
            """;
        return $"""
            <saml:{container} xmlns:saml="{TestIdp.AssertionNs}" xmlns:x="http://www.w3.org/2001/04/xmlenc#">
            <x:EncryptedData Type="http://www.w3.org/2001/04/xmlenc#Element"><x:EncryptionMethod Algorithm="http://www.w3.org/2009/xmlenc11#aes128-gcm"/>
            {(keyBeside ? "" : $"<ds:KeyInfo xmlns:ds='{SignedXml.XmlDsigNamespaceUrl}'>{encryptedKey}</ds:KeyInfo>")}
            <x:CipherData><x:CipherValue>{Convert.ToBase64String([
                .. nonce,
                .. cipher,
                .. tag,
            ])}</x:CipherValue></x:CipherData>
            </x:EncryptedData>{(keyBeside ? encryptedKey : "")}</saml:{container}>
            """;
    }
}
