using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Security.Cryptography.Xml;
using System.Xml;
using NyaWeb.Saml.Cryptography;
using NyaWeb.Saml.Xml;

namespace NyaWeb.Saml.Metadata;

/// <summary>What a metadata document's verified <c>SignedInfo</c> says about the rest of the document.</summary>
/// <param name="CoversProlog">True for the reference "", which also covers processing instructions around the root.</param>
internal sealed record RootSignature(
    HashAlgorithmName Hash,
    byte[] Digest,
    string[] InclusivePrefixes,
    bool CoversProlog
)
{
    private static readonly XmlReaderSettings Reading = new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        XmlResolver = null,
        MaxCharactersInDocument = MessageDocument.MaxBytes,
    };

    public static bool IsAt(XmlReader reader) =>
        reader is { Depth: 1, NodeType: XmlNodeType.Element, LocalName: "Signature", NamespaceURI: Ns.Signature };

    public static RootSignature Verify(Stream stream, IEnumerable<X509Certificate2> signers)
    {
        var root = ReadHead(stream);
        var element = SignaturePolicy.Check(root, wholeDocument: true)
            ?? throw new MetadataException("The document is not signed.");
        SignaturePolicy.DropKeyInfo(element);
        var signature = new SignedXml(root);
        signature.LoadXml(element);

        var info = signature.SignedInfo!;
        var signed = Canonical(element.Child(Ns.Signature, "SignedInfo")!, info);
        bool HasSigned(X509Certificate2 signer) =>
            DetachedSignature.IsValid(signer, info.SignatureMethod!, signed, signature.SignatureValue!);
        if (!signers.Where(Algorithms.IsStrong).Any(HasSigned))
        {
            throw new MetadataException("The document is not signed by the SigningCertificate.");
        }

        var reference = (Reference)info.References[0]!;
        var prefixes = ((XmlDsigExcC14NTransform)reference.TransformChain[1]).InclusiveNamespacesPrefixList ?? "";
        return new(
            Algorithms.Digests[reference.DigestMethod],
            reference.DigestValue!,
            [
                .. prefixes
                    .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
                    .Select(prefix => prefix == "#default" ? "" : prefix),
            ],
            reference.Uri == ""
        );
    }

    /// <summary>The root's start tag and, if that is what comes first in it, the signature.</summary>
    private static XmlElement ReadHead(Stream stream)
    {
        using var reader = XmlReader.Create(stream, Reading);
        using var head = new MemoryStream();
        using (var writer = XmlWriter.Create(head, new() { NewLineHandling = NewLineHandling.Entitize }))
        {
            reader.MoveToContent();
            writer.WriteStartElement(reader.Prefix, reader.LocalName, reader.NamespaceURI);
            writer.WriteAttributes(reader, defattr: false);
            if (reader.Read() && reader.MoveToContent() == XmlNodeType.Element && IsAt(reader))
            {
                writer.WriteNode(reader, defattr: false);
            }
        }

        return MessageDocument.Parse(head.ToArray());
    }

    private static byte[] Canonical(XmlElement element, SignedInfo info)
    {
        var alone = new XmlDocument { PreserveWhitespace = true };
        var copy = (XmlElement)alone.AppendChild(alone.ImportNode(element, deep: true))!;
        foreach (var (prefix, uri) in element.CreateNavigator()!.GetNamespacesInScope(XmlNamespaceScope.ExcludeXml))
        {
            copy.SetAttribute(prefix == "" ? "xmlns" : $"xmlns:{prefix}", uri);
        }

        info.CanonicalizationMethodObject.LoadInput(alone);
        using var output = (MemoryStream)info.CanonicalizationMethodObject.GetOutput(typeof(Stream));
        return output.ToArray();
    }
}
