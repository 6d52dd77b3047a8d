namespace NyaWeb.Tests.Support;

/// <summary>What the test IdP is to say about a user, and what is to be done to the message on the way.</summary>
internal sealed record Login
{
    public const string G = "urn:mace:swami.se:gmai:nya-dw:";
    public const string U = "norEduOrgUnitUniqueNumber";
    public const string EntitlementName = "urn:oid:1.3.6.1.4.1.5923.1.1.1.7";
    public const string PrincipalName = "urn:oid:1.3.6.1.4.1.5923.1.1.1.6";

    /// <summary>The values of §2.2.5.</summary>
    public static readonly string[] Lund =
    [
        $"{G}department:o=LU:{U}=4500",
        $"{G}department:o=LU:{U}=3011",
        $"{G}base:o=LU",
    ];

    public string User { get; init; } = "lova";

    public string[] Entitlements { get; init; } = Lund;

    /// <summary>More <c>Attribute</c> elements.</summary>
    public string Attributes { get; init; } = "";

    public string SessionIndex { get; init; } = "index-1";

    /// <summary>Changes the assertion before it is signed.</summary>
    public Func<string, string> Assertion { get; init; } = xml => xml;

    /// <summary>Signs or encrypts the assertion. By default the IdP signs it.</summary>
    public Func<string, string>? Protect { get; init; }

    /// <summary>Changes or signs the whole response, last of all.</summary>
    public Func<string, string> Response { get; init; } = xml => xml;

    public static Login With(params string[] entitlements) => new() { Entitlements = entitlements };

    public static string Attribute(string name, params string[] values) =>
        $"""<saml:Attribute Name="{name}" NameFormat="urn:oasis:names:tc:SAML:2.0:attrname-format:uri">{string.Concat(values.Select(value => $"<saml:AttributeValue>{value}</saml:AttributeValue>"))}</saml:Attribute>""";
}
