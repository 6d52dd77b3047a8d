using System.Buffers;
using System.Xml;

namespace NyaWeb.Saml.Xml;

/// <summary>Reads messages by direct children alone, so that nothing wrapped elsewhere in a document can be picked up.</summary>
internal static class XmlElements
{
    public static bool Is(this XmlElement element, string ns, string name) =>
        element.LocalName == name && element.NamespaceURI == ns;

    public static IEnumerable<XmlElement> Children(this XmlElement parent) => parent.ChildNodes.OfType<XmlElement>();

    public static IEnumerable<XmlElement> Children(this XmlElement parent, string ns, string name) =>
        parent.Children().Where(child => child.Is(ns, name));

    /// <summary>The only child of that name, if any. A second one is refused: two readers might pick differently.</summary>
    public static XmlElement? Child(this XmlElement parent, string ns, string name) =>
        parent.Children(ns, name).Take(2).ToArray() switch
        {
            [] => null,
            [var only] => only,
            _ => throw new SamlRefusalException(RefusalCause.Malformed, $"There is more than one {name}."),
        };

    public static string? Attribute(this XmlElement element, string name) =>
        element.GetAttributeNode(name)?.Value.Trim();

    /// <summary>All of the text, also where a comment splits it.</summary>
    public static string Text(this XmlElement element) => element.InnerText.Trim();

    public static DateTimeOffset? Time(this XmlElement element, string attribute)
    {
        if (element.Attribute(attribute) is not { } text)
        {
            return null;
        }

        return SamlTime.Parse(text)
            ?? throw new SamlRefusalException(RefusalCause.Malformed, $"{attribute} is not a time.");
    }
}
