using System.Security.Cryptography.Xml;
using System.Xml;
using NyaWeb.Saml.Xml;
using static NyaWeb.Saml.SamlRefusalException;

namespace NyaWeb.Saml.Cryptography;

/// <summary>The shape that an XML signature must have (core §5.4) before any cryptography is spent on it.</summary>
internal static class SignaturePolicy
{
    public static IReadOnlyList<string> ExclusiveTransforms { get; } =
    [SignedXml.XmlDsigExcC14NTransformUrl, SignedXml.XmlDsigExcC14NWithCommentsTransformUrl];

    /// <summary>Some federations' tools canonicalise <c>SignedInfo</c> inclusively.</summary>
    private static readonly string[] MetadataCanonicalisations =
    [
        .. ExclusiveTransforms,
        SignedXml.XmlDsigC14NTransformUrl,
        SignedXml.XmlDsigC14NWithCommentsTransformUrl,
    ];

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
        RefuseUnless(
            info is not null && reference is not null,
            RefusalCause.BadSignature,
            "The signature has no reference."
        );
        CheckAlgorithms(info, reference, isMetadata: wholeDocument);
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

    private static void CheckAlgorithms(XmlElement info, XmlElement reference, bool isMetadata)
    {
        Algorithms.Require("signature algorithm", AlgorithmOf(info, "SignatureMethod"), Algorithms.Signatures);
        Algorithms.Require("digest algorithm", AlgorithmOf(reference, "DigestMethod"), Algorithms.Digests.Keys);
        Algorithms.Require(
            "canonicalisation",
            AlgorithmOf(info, "CanonicalizationMethod"),
            isMetadata ? MetadataCanonicalisations : ExclusiveTransforms
        );
    }

    private static void CheckTarget(XmlElement reference, XmlElement signed, bool wholeDocument)
    {
        var uri = reference.GetAttributeNode("URI")?.Value;
        var id = signed.GetAttribute("ID");
        var isToDocument = wholeDocument && uri == "";
        var isToElement = id != "" && uri == $"#{id}";
        RefuseUnless(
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
        if (!areTheUsualTwo)
        {
            throw new SamlRefusalException(
                RefusalCause.UnsupportedAlgorithm,
                $"The signature's transforms should be enveloped-signature and exclusive canonicalisation ({ExclusiveTransforms[0]}), "
                    + $"but are {Quote(string.Join(' ', transforms))}."
            );
        }
    }

    private static string AlgorithmOf(XmlElement parent, string method) =>
        parent.Child(Ns.Signature, method)?.GetAttribute("Algorithm") ?? "";
}
