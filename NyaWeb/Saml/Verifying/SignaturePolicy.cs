using System.Buffers;
using System.Security.Cryptography.Xml;
using System.Xml;
using NyaWeb.Saml.Xml;

namespace NyaWeb.Saml.Verifying;

/// <summary>The shape that an XML signature must have (core §5.4) before any cryptography is spent on it.</summary>
internal static class SignaturePolicy
{
    public static IReadOnlyList<string> ExclusiveTransforms { get; } =
    [SignedXml.XmlDsigExcC14NTransformUrl, SignedXml.XmlDsigExcC14NWithCommentsTransformUrl];

    /// <summary>Checks the element's own signature, and returns it; null if the element has none.</summary>
    /// <param name="wholeDocument">Whether the reference may be "", as metadata's may.</param>
    public static XmlElement? Check(XmlElement signed, bool wholeDocument = false)
    {
        if (signed.Child(Ns.Signature, "Signature") is not { } signature)
        {
            return null;
        }

        var info = signature.Child(Ns.Signature, "SignedInfo");
        var reference = info?.Child(Ns.Signature, "Reference");
        SamlRefusalException.Unless(
            info is not null && reference is not null,
            RefusalCause.BadSignature,
            "The signature has no reference."
        );
        SamlRefusalException.Unless(
            Algorithms.Signatures.Contains(AlgorithmOf(info, "SignatureMethod"))
                && Algorithms.Digests.ContainsKey(AlgorithmOf(reference, "DigestMethod")),
            RefusalCause.WeakAlgorithm,
            "The signature and its digest must use SHA-256, -384 or -512, with RSA or ECDSA."
        );

        var uri = reference.GetAttributeNode("URI")?.Value;
        SamlRefusalException.Unless(
            (wholeDocument && uri == "") || (signed.GetAttribute("ID") is { Length: > 0 } id && uri == $"#{id}"),
            RefusalCause.BadSignature,
            "The signature does not refer to the element that holds it."
        );

        var transforms = reference
            .Child(Ns.Signature, "Transforms")
            ?.Children()
            .Select(transform => transform.GetAttribute("Algorithm"))
            .ToArray();
        SamlRefusalException.Unless(
            transforms is [SignedXml.XmlDsigEnvelopedSignatureTransformUrl, var canonical]
                && ExclusiveTransforms.Contains(canonical),
            RefusalCause.BadSignature,
            "The signature must use the enveloped and exclusive transforms, and no others."
        );
        return signature;
    }

    /// <summary>Keys come from metadata alone, so a sender's certificate is not even parsed.</summary>
    public static void DropKeyInfo(XmlElement holder)
    {
        if (holder.Child(Ns.Signature, "KeyInfo") is { } keyInfo)
        {
            holder.RemoveChild(keyInfo);
        }
    }

    private static string AlgorithmOf(XmlElement parent, string method) =>
        parent.Child(Ns.Signature, method)?.GetAttribute("Algorithm") ?? "";
}
