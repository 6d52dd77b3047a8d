using NyaWeb.Settings;

namespace NyaWeb.Access;

internal sealed record Issuer(string EntityId, IReadOnlyList<string> Universities, IReadOnlyList<string> Scopes)
{
    public static Issuer From(IConfigurationSection section)
    {
        var entityId = section.GetSection("EntityId").Required();
        var universities = section.GetSection("Universities").Words().Select(code => code.ToUpperInvariant());
        return new Issuer(entityId, [.. universities], section.GetSection("Scopes").Words());
    }
}

/// <summary>
/// Decides who may speak for a university. In a federation any IdP can send <c>base:o=LU</c>,
/// which would open every applicant's file.
/// </summary>
internal sealed class IssuerTrust(
    ILookup<string, string> universitiesByScope,
    bool trustByScope,
    ILookup<string, Issuer> issuers,
    string? registrationAuthority
)
{
    public IEnumerable<string> ListedEntityIds => issuers.Select(issuer => issuer.Key);

    /// <summary>Only IdPs that this federation has registered are trusted by scope. Null trusts any federation.</summary>
    public string? RegistrationAuthority => registrationAuthority;

    public static IssuerTrust From(IConfiguration configuration)
    {
        var access = configuration.GetSection("Access");
        var issuers = access.GetSection("Issuers").GetChildren().Select(Issuer.From);
        return new IssuerTrust(
            UniversitiesByScope(access.GetSection("Scopes")),
            access.GetSection("TrustByScope").Flag(true),
            issuers.ToLookup(issuer => issuer.EntityId),
            access.GetSection("RegistrationAuthority").Text()
        );
    }

    /// <summary>Warns of a code that no university has. It grants nothing, and is probably a typo.</summary>
    public static IEnumerable<SettingWarning> UnknownCodes(IConfiguration configuration, Organisations imported)
    {
        var listed = configuration
            .GetSection("Access:Issuers")
            .GetChildren()
            .Select(issuer => issuer.GetSection("Universities"))
            .SelectMany(setting => setting.Words(), (setting, code) => (setting.Path, Code: code));
        var scoped = configuration
            .GetSection("Access:Scopes")
            .GetChildren()
            .Select(setting => (setting.Path, Code: setting.Key));

        var known = imported.Universities.Count > 0 ? imported : Organisations.Assumed([]);
        var source = imported.Universities.Count > 0 ? "the snapshot" : "the built-in list";
        return listed
            .Concat(scoped)
            .Where(given => known.FindUniversity(given.Code) is null)
            .Select(given => new SettingWarning(given.Path, $"no university in {source} has the code '{given.Code}'."));
    }

    /// <summary>The scopes that the IdP's user ids may have. An IdP that the settings list needs no registration.</summary>
    public IReadOnlyList<string> ScopesOf(string entityId, IReadOnlyList<string> metadataScopes, string? registeredBy)
    {
        if (metadataScopes.Count == 0)
        {
            return [.. issuers[entityId].SelectMany(issuer => issuer.Scopes)];
        }

        return IsVouchedFor(registeredBy) || issuers.Contains(entityId) ? metadataScopes : [];
    }

    public IReadOnlyList<string> SpeaksFor(
        string entityId,
        IReadOnlyList<string> metadataScopes,
        string? registeredBy = null
    )
    {
        var listed = issuers[entityId].SelectMany(issuer => issuer.Universities);
        var vouched = IsVouchedFor(registeredBy) ? metadataScopes : [];
        var scopes = trustByScope ? ScopesOf(entityId, vouched, registeredBy) : [];
        var byScope = scopes.SelectMany(scope => universitiesByScope[Gmai.Fold(scope)]);
        return [.. listed.Union(byScope).Order(StringComparer.Ordinal)];
    }

    public IReadOnlyList<string> ScopesOf(string university) =>
        [.. universitiesByScope.Where(scope => scope.Contains(university)).Select(scope => scope.Key)];

    public bool IsVouchedFor(string? registeredBy) =>
        registrationAuthority is null || registeredBy == registrationAuthority;

    /// <summary>The operator's scopes for a university replace the built-in ones.</summary>
    private static ILookup<string, string> UniversitiesByScope(IConfigurationSection configured)
    {
        var scopes = KnownUniversities.Scopes.ToDictionary();
        foreach (var university in configured.GetChildren())
        {
            scopes[university.Key.ToUpperInvariant()] = university.Words();
        }

        return scopes
            .SelectMany(university => university.Value, (university, scope) => (Code: university.Key, Scope: scope))
            .ToLookup(pair => Gmai.Fold(pair.Scope), pair => pair.Code);
    }
}
