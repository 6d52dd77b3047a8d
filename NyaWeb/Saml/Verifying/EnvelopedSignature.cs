using System.Security.Cryptography.X509Certificates;
using System.Xml;
using ITfoxtec.Identity.Saml2.Cryptography;
using NyaWeb.Saml.Metadata;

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

        SignaturePolicy.DropKeyInfo(signature);
        SamlRefusalException.Unless(
            sender.SigningKeys.Any(key => IsValid(element, signature, key)),
            RefusalCause.BadSignature,
            $"The {element.LocalName} is not signed by a key in the IdP's metadata."
        );
        return true;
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
