using System.Security.Cryptography;
using System.Security.Cryptography.Xml;
using System.Xml;
using ITfoxtec.Identity.Saml2.Cryptography;
using NyaWeb.Saml.Xml;

namespace NyaWeb.Saml.Verifying;

/// <summary>An <c>EncryptedAssertion</c> or <c>EncryptedID</c> whose algorithms have been found acceptable.</summary>
internal sealed class EncryptedElement
{
    private const int MaxKeys = 4;

    private readonly XmlElement _container;
    private readonly XmlElement _data;
    private readonly XmlElement[] _keys;

    public EncryptedElement(XmlElement container)
    {
        _container = container;
        _data = container.Child(Ns.Encryption, "EncryptedData") ?? throw Failure();

        // The key lies inside the data's KeyInfo or beside the data (core §2.2.4).
        var inside = _data.Child(Ns.Signature, "KeyInfo")?.Children(Ns.Encryption, "EncryptedKey") ?? [];
        _keys = [.. inside.Concat(container.Children(Ns.Encryption, "EncryptedKey")).Take(MaxKeys)];
        SamlRefusalException.Unless(
            Algorithms.Ciphers.Contains(AlgorithmOf(_data))
                && _keys.All(key => Algorithms.KeyTransports.Contains(AlgorithmOf(key))),
            RefusalCause.WeakAlgorithm,
            "Encryption must use AES-GCM or AES-CBC, with RSA-OAEP."
        );
    }

    /// <summary>Every failure looks the same, so that a sender learns nothing about the plaintext by trying.</summary>
    public static SamlRefusalException Failure(string detail = "None of our keys decrypts the message.") =>
        new(RefusalCause.Undecryptable, detail);

    public XmlElement Decrypt(ServiceKeys keys, string expectedName)
    {
        var plain = keys.Decrypting.SelectMany(_ => _keys, TryDecrypt).FirstOrDefault(element => element is not null);
        return plain?.Is(Ns.Assertion, expectedName) == true ? plain : throw Failure();
    }

    private XmlElement? TryDecrypt(RSA privateKey, XmlElement keyElement)
    {
        try
        {
            var key = new EncryptedKey();
            var copy = (XmlElement)keyElement.CloneNode(deep: true);
            SignaturePolicy.DropKeyInfo(copy);
            _ = CipherValueOf(copy);
            key.LoadXml(copy);

            var library = new Saml2EncryptedXml(_container.OwnerDocument, privateKey);
            var algorithm = AlgorithmOf(_data);
            using var cipher = algorithm.EndsWith("gcm", StringComparison.Ordinal)
                ? (SymmetricAlgorithm)CryptoConfig.CreateFromName(algorithm)!
                : Aes.Create();
            cipher.Key = library.DecryptEncryptedKey(key);
            var data = new EncryptedData
            {
                EncryptionMethod = new(algorithm),
                CipherData = new(Convert.FromBase64String(CipherValueOf(_data))),
            };
            return MessageDocument.ParseWithin(_container, library.DecryptData(data, cipher));
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            return null;
        }
    }

    /// <summary>Only a value will do: a <c>CipherReference</c> would have us fetch and transform what the sender names.</summary>
    private static string CipherValueOf(XmlElement encrypted)
    {
        var content = encrypted.Child(Ns.Encryption, "CipherData")?.Children().ToList() ?? [];
        var isValue = content.Count == 1 && content[0].Is(Ns.Encryption, "CipherValue");
        return isValue ? content[0].InnerText : throw Failure();
    }

    private static string AlgorithmOf(XmlElement encrypted) =>
        encrypted.Child(Ns.Encryption, "EncryptionMethod")?.GetAttribute("Algorithm") ?? "";
}
