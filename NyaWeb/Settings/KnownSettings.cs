namespace NyaWeb.Settings;

/// <summary>Every setting in our own sections. Reading one that is not here throws, and docs/settings.md is tested against it.</summary>
internal static class KnownSettings
{
    /// <summary>In a name, this stands for an index or a code.</summary>
    public const string Any = "N";

    /// <summary>They take one value or numbered items.</summary>
    public static IReadOnlyList<string> Lists { get; } =
    [
        "Access:Scopes:N",
        "Access:Issuers:N:Universities",
        "Access:Issuers:N:Scopes",
        "Access:Blocked:Users",
        "Access:Blocked:IdentityProviders",
        "Operator:EntityCategories",
        "RateLimits:TrustedProxies",
    ];

    public static IReadOnlyList<string> All { get; } =
    [
        .. In("Saml", "BaseUrl EntityId DiscoveryUrl RequireMfa RequirePersistentId RequiredAssurance"),
        .. In("Saml:Keys:N", "Certificate PrivateKey"),
        .. In("Saml:Metadata:N", "Source Kind SigningCertificate RefreshInterval MaxValidity RequireValidUntil"),
        .. In("Access", "TrustByScope RegistrationAuthority Issuers:N:EntityId"),
        .. In("Operator", "Name NameEn ServiceName ServiceNameEn Description DescriptionEn"),
        .. In("Operator", "Url LogoUrl InformationUrl InformationUrlEn PrivacyUrl PrivacyUrlEn"),
        .. In("Operator", "SupportEmail TechnicalEmail AdministrativeEmail SecurityEmail PrivacyEmail"),
        .. In("Operator", "Address Jurisdiction JurisdictionEn LegalBasis LegalBasisEn ThirdParties ThirdPartiesEn"),
        .. In("Operator", "LogoWidth LogoHeight Sirtfi"),
        .. In("Storage", "Directory Redis"),
        .. In("Secrets", "Directory"),
        .. In("Admissions", "Demo IdKey MaxAge"),
        .. In("Audit", "RetentionDays"),
        .. In("RateLimits", "Enabled PublicPerMinute UserPerMinute"),
        .. In("Metrics", "OtlpEndpoint"),
        .. Lists,
    ];

    public static IReadOnlyList<string> Sections { get; } = NamesIn("");

    /// <summary>The names directly in a section. The root is "".</summary>
    public static IReadOnlyList<string> NamesIn(string section)
    {
        var prefix = section == "" ? "" : $"{section}:";
        var inside = All.Where(name => name.StartsWith(prefix, StringComparison.Ordinal));
        return [.. inside.Select(name => name[prefix.Length..].Split(':')[0]).Distinct()];
    }

    /// <summary>False for a name in one of our sections that is not a setting.</summary>
    public static bool MayBeRead(string path)
    {
        var parts = path.Split(':');
        var isOurs = Sections.Contains(parts[0], StringComparer.OrdinalIgnoreCase);
        return !isOurs || All.Any(name => Matches(name.Split(':'), parts));
    }

    private static bool Matches(string[] name, string[] path) =>
        name.Length == path.Length
        && name.Zip(path)
            .All(part => part.First == Any || part.First.Equals(part.Second, StringComparison.OrdinalIgnoreCase));

    private static IEnumerable<string> In(string section, string names) =>
        names.Split(' ').Select(name => $"{section}:{name}");
}
