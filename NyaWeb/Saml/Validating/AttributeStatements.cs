using System.Xml;
using NyaWeb.Saml.Verifying;
using NyaWeb.Saml.Xml;

namespace NyaWeb.Saml.Validating;

/// <summary>Reads the attributes that we know from a verified assertion.</summary>
internal static class AttributeStatements
{
    /// <summary>Each costs an RSA operation.</summary>
    private const int MaxEncrypted = 64;

    public static List<XmlElement> In(XmlElement assertion, ServiceKeys keys)
    {
        var statements = assertion.Children(Ns.Assertion, "AttributeStatement").ToList();
        var plain = statements.SelectMany(statement => statement.Children(Ns.Assertion, "Attribute"));
        var encrypted = statements
            .SelectMany(statement => statement.Children(Ns.Assertion, "EncryptedAttribute"))
            .ToList();
        SamlRefusalException.RefuseUnless(
            encrypted.Count <= MaxEncrypted,
            RefusalCause.TooLarge,
            "The assertion has over 64 encrypted attributes."
        );

        var decrypted = encrypted.Select(attribute => new EncryptedElement(attribute).Decrypt(keys, "Attribute"));
        return [.. plain, .. decrypted];
    }

    public static ILookup<SamlAttribute, string> Known(List<XmlElement> attributes) =>
        attributes.SelectMany(ValuesOf).ToLookup(pair => pair.Attribute, pair => pair.Value);

    public static IEnumerable<(string Name, string Value)> OutsideEntitlement(List<XmlElement> attributes) =>
        from attribute in attributes
        let name = attribute.GetAttribute("Name")
        where AttributeName.Find(name) != SamlAttribute.Entitlement
        from value in attribute.Children(Ns.Assertion, "AttributeValue")
        select (name, value.Text());

    private static IEnumerable<(SamlAttribute Attribute, string Value)> ValuesOf(XmlElement attribute)
    {
        if (AttributeName.Find(attribute.GetAttribute("Name")) is not { } known)
        {
            return [];
        }

        var isScoped = known is SamlAttribute.SubjectId or SamlAttribute.PrincipalName or SamlAttribute.PairwiseId;

        // eduPersonTargetedID holds a NameID, which is no lasting id if it says that it is transient.
        var values = attribute
            .Children(Ns.Assertion, "AttributeValue")
            .Where(value =>
                value.Children(Ns.Assertion, "NameID").All(id => id.Attribute("Format") != NameId.Transient)
            );
        return values.Select(value => (known, isScoped ? WithScope(value) : value.Text()));
    }

    /// <summary>Shibboleth's older form has the scope in an XML attribute. It is checked like any other.</summary>
    private static string WithScope(XmlElement value)
    {
        var text = value.Text();
        var scope = value.Attribute("Scope");
        return string.IsNullOrEmpty(scope) || text.Contains('@') ? text : $"{text}@{scope}";
    }
}
