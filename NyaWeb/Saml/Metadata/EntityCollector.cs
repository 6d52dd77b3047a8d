using System.Xml;
using System.Xml.Linq;
using NyaWeb.Saml.Xml;

namespace NyaWeb.Saml.Metadata;

/// <summary>Builds one entity at a time from a stream of nodes, and keeps the IdPs among them.</summary>
internal sealed class EntityCollector
{
    private readonly Dictionary<string, IdentityProvider> _found = [];
    private readonly List<string> _skipped = [];
    private readonly Stack<Inherited> _groups = new([new Inherited(DateTimeOffset.MaxValue, null)]);
    private DateTimeOffset _validUntil;
    private TimeSpan? _cacheDuration;
    private string? _rootEntityId;
    private int _entityCount;
    private XElement? _open;
    private int? _passingOver;

    public MetadataSet Result() =>
        new(_found, _validUntil, _entityCount, _skipped)
        {
            CacheDuration = _cacheDuration,
            RootEntityId = _rootEntityId,
        };

    public void Add(XmlReader reader)
    {
        if (_passingOver is { } depth)
        {
            _passingOver = reader.NodeType == XmlNodeType.EndElement && reader.Depth == depth ? null : depth;
            return;
        }

        switch (reader.NodeType)
        {
            case XmlNodeType.Element:
                Start(reader);
                break;
            case XmlNodeType.EndElement:
                End();
                break;
            case XmlNodeType.Text or XmlNodeType.CDATA:
                // As a node, since appending a string to a string copies both, each time a comment splits the text.
                _open?.Add(new XText(reader.Value));
                break;
        }
    }

    private void Start(XmlReader reader)
    {
        var isGroup = _open is null && reader is { LocalName: "EntitiesDescriptor", NamespaceURI: Ns.Metadata };
        var isEntity = _open is null && reader is { LocalName: "EntityDescriptor", NamespaceURI: Ns.Metadata };
        if (reader.Depth == 0)
        {
            _rootEntityId = isEntity ? reader.GetAttribute("entityID")?.Trim() : null;
            _validUntil =
                isGroup || isEntity
                    ? EntityParser.Earliest(DateTimeOffset.MaxValue, reader.GetAttribute("validUntil"))
                    : throw new MetadataException("The document is not SAML metadata.");
        }

        if (isGroup)
        {
            NoteCacheDuration(reader.GetAttribute("cacheDuration"));
            var outer = _groups.Peek();
            _groups.Push(
                outer with
                {
                    ValidUntil = EntityParser.Earliest(outer.ValidUntil, reader.GetAttribute("validUntil")),
                }
            );
        }
        else if (isEntity || IsNeeded(reader))
        {
            Open(reader);
        }
        else
        {
            _passingOver = reader.IsEmptyElement ? null : reader.Depth;
            return;
        }

        if (reader.IsEmptyElement)
        {
            End();
        }
    }

    /// <summary>Keeps only a group's extensions. Of an entity, it skips the large parts that do not concern an IdP.</summary>
    private bool IsNeeded(XmlReader reader) =>
        _open is null
            ? reader is { LocalName: "Extensions", NamespaceURI: Ns.Metadata }
            : reader.LocalName is not ("SPSSODescriptor" or "AttributeAuthorityDescriptor" or "Signature" or "Logo");

    private void Open(XmlReader reader)
    {
        var element = new XElement(XName.Get(reader.LocalName, reader.NamespaceURI));
        while (reader.MoveToNextAttribute())
        {
            if (reader.NamespaceURI != Ns.Xmlns)
            {
                element.Add(new XAttribute(XName.Get(reader.LocalName, reader.NamespaceURI), reader.Value));
            }
        }

        reader.MoveToElement();
        _open?.Add(element);
        _open = element;
    }

    private void End()
    {
        if (_open is null)
        {
            _groups.Pop();
            return;
        }

        if (_open.Parent is null && _open.Name.LocalName == "Extensions")
        {
            var group = _groups.Pop();
            _groups.Push(
                group with
                {
                    RegistrationAuthority = EntityParser.AuthorityIn(_open) ?? group.RegistrationAuthority,
                }
            );
        }
        else if (_open.Parent is null)
        {
            Keep(_open);
        }

        _open = _open.Parent;
    }

    private void Keep(XElement entity)
    {
        _entityCount++;
        try
        {
            if (EntityParser.Parse(entity, _groups.Peek()) is not { } idp)
            {
                return;
            }

            if (!_found.TryAdd(idp.EntityId, idp))
            {
                _skipped.Add($"{idp.EntityId}: It occurs again; the first one counts.");
            }

            foreach (var element in entity.Elements(XName.Get("IDPSSODescriptor", Ns.Metadata)).Prepend(entity))
            {
                NoteCacheDuration(element.Attribute("cacheDuration")?.Value);
            }
        }
        catch (FormatException e)
        {
            _skipped.Add($"{entity.Attribute("entityID")?.Value}: {e.Message}");
        }
    }

    private void NoteCacheDuration(string? text)
    {
        if (text is null)
        {
            return;
        }

        var duration = ParseDuration(text);
        if (_cacheDuration is null || duration < _cacheDuration)
        {
            _cacheDuration = duration;
        }
    }

    /// <summary>A duration that cannot be parsed is treated as short, to be safe.</summary>
    private static TimeSpan ParseDuration(string text)
    {
        try
        {
            return XmlConvert.ToTimeSpan(text);
        }
        catch (Exception e) when (e is FormatException or OverflowException)
        {
            return TimeSpan.FromMinutes(10);
        }
    }
}
