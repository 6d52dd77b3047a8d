using System.Security.Cryptography.Xml;
using System.Xml;
using NyaWeb.Saml.Xml;
using static NyaWeb.Saml.SamlRefusalException;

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
        Unless(info is not null && reference is not null, RefusalCause.BadSignature, "The signature has no reference.");
        CheckAlgorithms(info, reference);
        CheckTarget(reference, signed, wholeDocument);
        CheckTransforms(reference);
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

    private static void CheckAlgorithms(XmlElement info, XmlElement reference)
    {
        var isSignatureStrong = Algorithms.Signatures.Contains(AlgorithmOf(info, "SignatureMethod"));
        var isDigestStrong = Algorithms.Digests.ContainsKey(AlgorithmOf(reference, "DigestMethod"));
        Unless(
            isSignatureStrong && isDigestStrong,
            RefusalCause.WeakAlgorithm,
            "The signature and its digest must use SHA-256, -384 or -512, with RSA or ECDSA."
        );
    }

    private static void CheckTarget(XmlElement reference, XmlElement signed, bool wholeDocument)
    {
        var uri = reference.GetAttributeNode("URI")?.Value;
        var id = signed.GetAttribute("ID");
        var isToDocument = wholeDocument && uri == "";
        var isToElement = id != "" && uri == $"#{id}";
        Unless(
            isToDocument || isToElement,
            RefusalCause.BadSignature,
            "The signature does not refer to the element that holds it."
        );
    }

    private static void CheckTransforms(XmlElement reference)
    {
        var listed = reference.Child(Ns.Signature, "Transforms")?.Children() ?? [];
        var transforms = listed.Select(transform => transform.GetAttribute("Algorithm")).ToList();
        var areTheUsualTwo =
            transforms.Count == 2
            && transforms[0] == SignedXml.XmlDsigEnvelopedSignatureTransformUrl
            && ExclusiveTransforms.Contains(transforms[1]);
        Unless(
            areTheUsualTwo,
            RefusalCause.BadSignature,
            "The signature must use the enveloped and exclusive transforms, and no others."
        );
    }

    private static string AlgorithmOf(XmlElement parent, string method) =>
        parent.Child(Ns.Signature, method)?.GetAttribute("Algorithm") ?? "";
}
