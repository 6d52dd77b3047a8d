using System.Buffers.Text;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Xml;
using ITfoxtec.Identity.Saml2.Cryptography;
using NyaWeb.Saml.Cryptography;
using NyaWeb.Saml.Metadata;
using NyaWeb.Saml.Xml;

namespace NyaWeb.Saml.Verifying;

/// <summary>
/// Has the library verify an element's own signature. This is the class that its <c>Unbind</c> verifies with;
/// docs/architecture.md says why it is called directly.
/// </summary>
internal static class EnvelopedSignature
{
    /// <summary>Returns false if the element has no signature. A signature that does not hold is refused.</summary>
    public static bool Verify(XmlElement element, IdentityProvider sender)
    {
        if (SignaturePolicy.Check(element) is not { } signature)
        {
            return false;
        }

        var keyInfo = signature.Child(Ns.Signature, "KeyInfo");
        SignaturePolicy.DropKeyInfo(signature);
        if (sender.SigningKeys.Any(key => IsValid(element, signature, key)))
        {
            return true;
        }

        throw new SamlRefusalException(
            RefusalCause.BadSignature,
            $"The {element.LocalName}'s signature does not hold. {Diagnose(keyInfo, sender)}"
        );
    }

    /// <summary>Only for the log: the certificate in a message is hashed, never parsed or trusted.</summary>
    private static string Diagnose(XmlElement? keyInfo, IdentityProvider sender)
    {
        var published = sender.SigningKeys.Select(key => key.GetCertHashString(HashAlgorithmName.SHA256)).ToList();
        var expected = $"the IdP's metadata has {string.Join(", ", published)}";
        var named = keyInfo?.GetElementsByTagName("X509Certificate", Ns.Signature).Item(0)?.InnerText;
        if (named is null || !Base64.IsValid(named))
        {
            return $"It was altered, or made by another key; {expected}.";
        }

        var received = Convert.ToHexString(SHA256.HashData(Convert.FromBase64String(named)));
        return published.Contains(received)
            ? "It names a key in the IdP's metadata, so the message was altered after it was signed."
            : $"It names the certificate with SHA-256 fingerprint {received}, but {expected}.";
    }

    private static bool IsValid(XmlElement element, XmlElement signature, X509Certificate2 key)
    {
        try
        {
            var signed = new Saml2SignedXml(element, key, Algorithms.Signatures, SignaturePolicy.ExclusiveTransforms);
            signed.LoadXml(signature);
            return signed.CheckSignature();
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            // A key of another kind, a repeated ID, bad base64: the library and the runtime throw all sorts.
            return false;
        }
    }
}
