using System.Text.Json.Serialization;
using System.Xml;
using NyaWeb.Saml.Verifying;
using NyaWeb.Saml.Xml;

namespace NyaWeb.Saml.Validating;

/// <summary>The IdP's name for the user, kept whole because a logout request must repeat it.</summary>
internal sealed record NameId(
    string Value,
    string? Format,
    string? NameQualifier,
    string? SpNameQualifier,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? SpProvidedId = null
)
{
    public const string Transient = "urn:oasis:names:tc:SAML:2.0:nameid-format:transient";

    /// <summary>It is new at each sign-in, so it cannot tell who comes back.</summary>
    [JsonIgnore]
    public bool IsTransient => Format?.Trim() == Transient;

    /// <summary>Reads the <c>NameID</c> or <c>EncryptedID</c> under a verified element.</summary>
    public static NameId? In(XmlElement parent, ServiceKeys keys)
    {
        var encrypted = parent.Child(Ns.Assertion, "EncryptedID");
        var element = encrypted is null
            ? parent.Child(Ns.Assertion, "NameID")
            : new EncryptedElement(encrypted).Decrypt(keys, "NameID");
        if (element is null || element.Text() == "")
        {
            return null;
        }

        return new NameId(
            element.Text(),
            element.Attribute("Format"),
            element.Attribute("NameQualifier"),
            element.Attribute("SPNameQualifier"),
            element.Attribute("SPProvidedID")
        );
    }

    public void WriteTo(XmlElement element)
    {
        (string Name, string? Value)[] attributes =
        [
            ("Format", Format),
            ("NameQualifier", NameQualifier),
            ("SPNameQualifier", SpNameQualifier),
            ("SPProvidedID", SpProvidedId),
        ];
        foreach (var (name, value) in attributes.Where(attribute => attribute.Value is not null))
        {
            element.SetAttribute(name, value);
        }
    }
}
