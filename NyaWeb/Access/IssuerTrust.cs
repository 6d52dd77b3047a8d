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
    ILookup<string, Issuer> issuers
)
{
    public IEnumerable<string> ListedEntityIds => issuers.Select(issuer => issuer.Key);

    public static IssuerTrust From(IConfiguration configuration)
    {
        var access = configuration.GetSection("Access");
        var issuers = access.GetSection("Issuers").GetChildren().Select(Issuer.From);
        return new IssuerTrust(
            UniversitiesByScope(access.GetSection("Scopes")),
            access.GetSection("TrustByScope").Flag(true),
            issuers.ToLookup(issuer => issuer.EntityId)
        );
    }

    /// <summary>A code that no university has grants nothing, and is likely a slip.</summary>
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

    /// <summary>The IdP's scopes: those in its metadata or, where that has none, those in the settings.</summary>
    public IReadOnlyList<string> ScopesOf(string entityId, IReadOnlyList<string> metadataScopes) =>
        metadataScopes.Count > 0 ? metadataScopes : [.. issuers[entityId].SelectMany(issuer => issuer.Scopes)];

    public IReadOnlyList<string> SpeaksFor(string entityId, IReadOnlyList<string> metadataScopes)
    {
        var listed = issuers[entityId].SelectMany(issuer => issuer.Universities);
        var scopes = trustByScope ? ScopesOf(entityId, metadataScopes) : [];
        var byScope = scopes.SelectMany(scope => universitiesByScope[Gmai.Fold(scope)]);
        return [.. listed.Union(byScope).Order(StringComparer.Ordinal)];
    }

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
