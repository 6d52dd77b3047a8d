using System.Xml;
using NyaWeb.Saml.Verifying;
using NyaWeb.Saml.Xml;

namespace NyaWeb.Saml.Validating;

/// <summary>The IdP's name for the user, kept whole because a logout request must repeat it.</summary>
internal sealed record NameId(string Value, string? Format, string? NameQualifier, string? SpNameQualifier)
{
    /// <summary>Reads the <c>NameID</c> or <c>EncryptedID</c> under a verified element.</summary>
    public static NameId? In(XmlElement parent, ServiceKeys keys)
    {
        var element = parent.Child(Ns.Assertion, "EncryptedID") is { } encrypted
            ? new EncryptedElement(encrypted).Decrypt(keys, "NameID")
            : parent.Child(Ns.Assertion, "NameID");
        return element?.Text() is { Length: > 0 } value
            ? new(
                value,
                element.Attribute("Format"),
                element.Attribute("NameQualifier"),
                element.Attribute("SPNameQualifier")
            )
            : null;
    }
}
