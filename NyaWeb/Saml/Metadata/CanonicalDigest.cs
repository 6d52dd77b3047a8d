using System.Buffers;
using System.Security.Cryptography;
using System.Text;
using System.Xml;
using NyaWeb.Saml.Xml;

namespace NyaWeb.Saml.Metadata;

/// <summary>
/// Feeds nodes to the runtime's exclusive canonicaliser and hashes what comes out. Comments never count:
/// a reference within a document drops them, whichever transform follows (XML Signature §4.4.3.3).
/// </summary>
internal sealed class CanonicalDigest : IDisposable
{
    private static readonly SearchValues<char> EscapedInText = SearchValues.Create("&<>\r");
    private static readonly SearchValues<char> EscapedInAttributes = SearchValues.Create("&<\"\t\n\r");

    private readonly RootSignature _signature;
    private readonly HashAlgorithm _hash;
    private readonly BufferedStream _canonical;
    private readonly XmlDictionaryWriter _writer = XmlDictionaryWriter.CreateTextWriter(Stream.Null);
    private bool _afterRoot;

    public CanonicalDigest(RootSignature signature)
    {
        _signature = signature;
        _hash = signature.Hash.Name switch
        {
            "SHA256" => SHA256.Create(),
            "SHA384" => SHA384.Create(),
            _ => SHA512.Create(),
        };
        _canonical = new BufferedStream(new CryptoStream(Stream.Null, _hash, CryptoStreamMode.Write), 1 << 16);
        _writer.StartCanonicalization(_canonical, includeComments: false, signature.InclusivePrefixes);
    }

    public void Add(XmlReader reader)
    {
        switch (reader.NodeType)
        {
            case XmlNodeType.Element:
                AddStartTag(reader);
                if (reader.IsEmptyElement)
                {
                    AddEndTag(reader);
                }

                break;
            case XmlNodeType.EndElement:
                AddEndTag(reader);
                break;
            case XmlNodeType.Text
            or XmlNodeType.CDATA
            or XmlNodeType.Whitespace
            or XmlNodeType.SignificantWhitespace when reader.Depth > 0:
                AddText(reader.Value);
                break;
            case XmlNodeType.ProcessingInstruction when reader.Depth > 0:
                throw new MetadataException("A processing instruction inside the root cannot be verified.");
            case XmlNodeType.ProcessingInstruction when _signature.CoversProlog:
                var instruction = reader.Value == "" ? $"<?{reader.Name}?>" : $"<?{reader.Name} {reader.Value}?>";
                _canonical.Write(Encoding.UTF8.GetBytes(_afterRoot ? $"\n{instruction}" : $"{instruction}\n"));
                break;
        }
    }

    public bool Matches()
    {
        _canonical.Dispose();
        return CryptographicOperations.FixedTimeEquals(_hash.Hash, _signature.Digest);
    }

    // The writer holds nothing to release, and disposing it would finish its open elements into a closed stream.
    public void Dispose()
    {
        _canonical.Dispose();
        _hash.Dispose();
    }

    private void AddStartTag(XmlReader reader)
    {
        // If it is told of an unused default namespace, the canonicaliser may write a needless xmlns="" further in. It
        // declares the namespace itself wherever it is used. So we pass it on only if the signature asks to keep it.
        _writer.WriteStartElement(reader.Prefix, reader.LocalName, reader.NamespaceURI);
        while (reader.MoveToNextAttribute())
        {
            if (reader.NamespaceURI != Ns.Xmlns)
            {
                _writer.WriteStartAttribute(reader.Prefix, reader.LocalName, reader.NamespaceURI);
                AddText(reader.Value);
                _writer.WriteEndAttribute();
            }
            else if (reader.Prefix != "" && reader.LocalName != "xml")
            {
                _writer.WriteXmlnsAttribute(reader.LocalName, reader.Value);
            }
            else if (reader.Prefix == "" && _signature.InclusivePrefixes.Contains(""))
            {
                _writer.WriteXmlnsAttribute("", reader.Value);
            }
        }

        reader.MoveToElement();
    }

    /// <summary>
    /// The writer escapes one character at a time, which is slow. Most text is base64 and URLs, so only text that needs
    /// escaping goes through it.
    /// </summary>
    private void AddText(string text)
    {
        if (text.AsSpan().ContainsAny(_writer.WriteState == WriteState.Attribute ? EscapedInAttributes : EscapedInText))
        {
            _writer.WriteString(text);
        }
        else
        {
            _writer.WriteRaw(text);
        }
    }

    private void AddEndTag(XmlReader reader)
    {
        _writer.WriteFullEndElement();
        if (reader.Depth == 0)
        {
            _writer.EndCanonicalization();
            _afterRoot = true;
        }
    }
}
