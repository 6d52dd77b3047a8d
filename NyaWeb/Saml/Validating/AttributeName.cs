namespace NyaWeb.Saml.Validating;

internal sealed record AttributeName(SamlAttribute Attribute, string FriendlyName, string Uri)
{
    public static IReadOnlyList<AttributeName> All { get; } =
    [
        new(SamlAttribute.SubjectId, "subject-id", "urn:oasis:names:tc:SAML:attribute:subject-id"),
        new(SamlAttribute.PrincipalName, "eduPersonPrincipalName", "urn:oid:1.3.6.1.4.1.5923.1.1.1.6"),
        new(SamlAttribute.PairwiseId, "pairwise-id", "urn:oasis:names:tc:SAML:attribute:pairwise-id"),
        new(SamlAttribute.TargetedId, "eduPersonTargetedID", "urn:oid:1.3.6.1.4.1.5923.1.1.1.10"),
        new(SamlAttribute.DisplayName, "displayName", "urn:oid:2.16.840.1.113730.3.1.241"),
        new(SamlAttribute.CommonName, "cn", "urn:oid:2.5.4.3"),
        new(SamlAttribute.GivenName, "givenName", "urn:oid:2.5.4.42"),
        new(SamlAttribute.Surname, "sn", "urn:oid:2.5.4.4"),
        new(SamlAttribute.Entitlement, "eduPersonEntitlement", "urn:oid:1.3.6.1.4.1.5923.1.1.1.7"),
        new(SamlAttribute.Assurance, "eduPersonAssurance", "urn:oid:1.3.6.1.4.1.5923.1.1.1.11"),
    ];

    private static readonly Dictionary<string, AttributeName> ByName = All.SelectMany(
            known => new[] { known.Uri, known.FriendlyName, $"urn:mace:dir:attribute-def:{known.FriendlyName}" },
            (known, name) => (name, known)
        )
        .ToDictionary();

    /// <summary>Looks an attribute up by its <c>Name</c>. A <c>FriendlyName</c> in a message means nothing.</summary>
    public static SamlAttribute? Find(string name) => ByName.GetValueOrDefault(name)?.Attribute;
}
