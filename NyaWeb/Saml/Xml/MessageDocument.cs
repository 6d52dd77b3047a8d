using System.Text;
using System.Xml;

namespace NyaWeb.Saml.Xml;

/// <summary>
/// A message's XML, screened before it is built. Its elements write carriage returns as entities:
/// <c>SignedXml</c> parses <c>OuterXml</c> again, which would otherwise break valid signatures over <c>&amp;#13;</c>.
/// </summary>
internal sealed class MessageDocument : XmlDocument
{
    public const int MaxBytes = 1024 * 1024;
    public const int MaxDepth = 64;
    private const int MaxNodes = 100_000;
    private const int MaxAttributes = 64;

    private static readonly XmlReaderSettings Reading = new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        XmlResolver = null,
    };
    private static readonly XmlWriterSettings Writing = new()
    {
        NewLineHandling = NewLineHandling.Entitize,
        OmitXmlDeclaration = true,
    };

    private MessageDocument() => PreserveWhitespace = true;

    public static XmlElement Parse(byte[] xml) => new MessageDocument().ReadRoot(xml, null, attach: true);

    /// <summary>Parses decrypted bytes, which may use the prefixes that are declared around <paramref name="container"/>.</summary>
    public static XmlElement ParseWithin(XmlElement container, byte[] xml)
    {
        var document = (MessageDocument)container.OwnerDocument;
        var namespaces = new XmlNamespaceManager(document.NameTable);
        foreach (var (prefix, uri) in container.CreateNavigator()!.GetNamespacesInScope(XmlNamespaceScope.ExcludeXml))
        {
            namespaces.AddNamespace(prefix, uri);
        }

        return document.ReadRoot(
            xml,
            new XmlParserContext(document.NameTable, namespaces, null, XmlSpace.None),
            attach: false
        );
    }

    public override XmlElement CreateElement(string? prefix, string localName, string? namespaceURI) =>
        new Element(prefix, localName, namespaceURI, this);

    private XmlElement ReadRoot(byte[] xml, XmlParserContext? context, bool attach)
    {
        SamlRefusalException.RefuseUnless(xml.Length <= MaxBytes, RefusalCause.TooLarge, "The message is over 1 MB.");
        try
        {
            Screen(xml, context);
            using var reader = XmlReader.Create(new MemoryStream(xml), Reading, context);
            reader.MoveToContent();
            var root = (XmlElement)ReadNode(reader)!;
            return attach ? (XmlElement)AppendChild(root)! : root;
        }
        catch (Exception e) when (e is XmlException or ArgumentException)
        {
            throw new SamlRefusalException(RefusalCause.Malformed, "The message is not well-formed XML, or has a DTD.");
        }
    }

    private static void Screen(byte[] xml, XmlParserContext? context)
    {
        using var reader = XmlReader.Create(new MemoryStream(xml), Reading, context);
        var nodes = 0;
        while (reader.Read())
        {
            nodes += 1 + reader.AttributeCount;
            SamlRefusalException.RefuseUnless(
                reader.NodeType != XmlNodeType.Element || reader.Depth < MaxDepth,
                RefusalCause.TooLarge,
                "The message is over 64 levels deep."
            );
            SamlRefusalException.RefuseUnless(
                nodes <= MaxNodes && reader.AttributeCount <= MaxAttributes,
                RefusalCause.TooLarge,
                "The message has too many nodes or attributes."
            );
        }
    }

    private sealed class Element(string? prefix, string localName, string? ns, XmlDocument document)
        : XmlElement(prefix, localName, ns, document)
    {
        public override string OuterXml
        {
            get
            {
                var text = new StringBuilder();
                using (var writer = XmlWriter.Create(text, Writing))
                {
                    WriteTo(writer);
                }

                return text.ToString();
            }
        }
    }
}
