using System.Security.Cryptography;
using System.Security.Cryptography.Xml;
using System.Xml;
using ITfoxtec.Identity.Saml2.Cryptography;
using NyaWeb.Saml.Cryptography;
using NyaWeb.Saml.Xml;

namespace NyaWeb.Saml.Verifying;

/// <summary>An encrypted assertion, id or attribute whose algorithms have been found acceptable.</summary>
internal sealed class EncryptedElement
{
    private const int MaxKeys = 4;

    private readonly XmlElement _container;
    private readonly XmlElement _data;
    private readonly string _cipher;
    private readonly List<(XmlElement Element, Oaep Form)> _wrappedKeys = [];

    public EncryptedElement(XmlElement container)
    {
        _container = container;
        _data = container.Child(Ns.Encryption, "EncryptedData") ?? throw Failure("There is no EncryptedData.");
        _cipher = MethodOf(_data)?.GetAttribute("Algorithm") ?? "";
        Algorithms.Require("cipher", _cipher, Algorithms.Ciphers);

        // The key lies inside the data's KeyInfo or beside the data (core §2.2.4).
        var inside = _data.Child(Ns.Signature, "KeyInfo")?.Children(Ns.Encryption, "EncryptedKey") ?? [];
        foreach (var key in inside.Concat(container.Children(Ns.Encryption, "EncryptedKey")).Take(MaxKeys))
        {
            _wrappedKeys.AddRange(Oaep.NamedBy(MethodOf(key)).Select(form => (key, form)));
        }
    }

    /// <summary>Every failure looks the same, so that a sender learns nothing about the plaintext by trying.</summary>
    public static SamlRefusalException Failure(string detail) => new(RefusalCause.Undecryptable, detail);

    public XmlElement Decrypt(ServiceKeys keys, string expectedName)
    {
        foreach (var (element, form) in _wrappedKeys)
        {
            foreach (var ourKey in keys.Decrypting)
            {
                if (TryDecrypt(ourKey, element, form) is { } plain)
                {
                    return plain.Is(Ns.Assertion, expectedName)
                        ? plain
                        : throw Failure($"What was encrypted is no {expectedName}.");
                }
            }
        }

        throw Failure($"None of our keys decrypts the {_container.LocalName}. Does the IdP have our present metadata?");
    }

    private XmlElement? TryDecrypt(DecryptionKey ourKey, XmlElement wrappedKey, Oaep form)
    {
        try
        {
            // Making the library's object is also what registers its GCM.
            var library = new Saml2EncryptedXml(_container.OwnerDocument);
            var isGcm = _cipher.EndsWith("gcm", StringComparison.Ordinal);
            using var cipher = isGcm ? (SymmetricAlgorithm)CryptoConfig.CreateFromName(_cipher)! : Aes.Create();
            cipher.Key = ourKey.Decrypt(CipherValueOf(wrappedKey), form);

            var data = new EncryptedData
            {
                EncryptionMethod = new EncryptionMethod(_cipher),
                CipherData = new CipherData(CipherValueOf(_data)),
            };
            return MessageDocument.ParseWithin(_container, library.DecryptData(data, cipher));
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            return null;
        }
    }

    /// <summary>Only a value will do: a <c>CipherReference</c> would have us fetch and transform what the sender names.</summary>
    private static byte[] CipherValueOf(XmlElement encrypted)
    {
        var content = encrypted.Child(Ns.Encryption, "CipherData")?.Children().ToList() ?? [];
        var isValue = content.Count == 1 && content[0].Is(Ns.Encryption, "CipherValue");
        return isValue ? Convert.FromBase64String(content[0].InnerText) : throw Failure("There is no CipherValue.");
    }

    private static XmlElement? MethodOf(XmlElement encrypted) => encrypted.Child(Ns.Encryption, "EncryptionMethod");
}
