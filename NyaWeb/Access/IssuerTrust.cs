using NyaWeb.Settings;

namespace NyaWeb.Access;

internal sealed record Issuer(string EntityId, IReadOnlyList<string> Universities, IReadOnlyList<string> Scopes);

/// <summary>
/// Decides who may speak for a university. In a federation any IdP can send <c>base:o=LU</c>,
/// which would open every applicant's file.
/// </summary>
internal sealed class IssuerTrust(
    IReadOnlyDictionary<string, IReadOnlyList<string>> scopesByUniversity,
    bool trustByScope,
    IReadOnlyList<Issuer> issuers
)
{
    private readonly ILookup<string, string> _universitiesByScope = scopesByUniversity
        .SelectMany(university => university.Value, (university, scope) => (university.Key, Scope: Gmai.Fold(scope)))
        .ToLookup(pair => pair.Scope, pair => pair.Key);

    private readonly ILookup<string, Issuer> _issuers = issuers.ToLookup(issuer => issuer.EntityId);

    public IEnumerable<string> ListedEntityIds => _issuers.Select(issuer => issuer.Key);

    public static IssuerTrust From(IConfiguration configuration)
    {
        var access = configuration.GetSection("Access");
        var scopes = KnownUniversities.Scopes.ToDictionary();
        foreach (var university in access.GetSection("Scopes").GetChildren())
        {
            scopes[university.Key.ToUpperInvariant()] = university.Words();
        }

        return new(
            scopes,
            access.GetSection("TrustByScope").Flag(true),
            [
                .. access
                    .GetSection("Issuers")
                    .GetChildren()
                    .Select(issuer => new Issuer(
                        issuer.GetSection("EntityId").Required(),
                        [.. issuer.GetSection("Universities").Words().Select(code => code.ToUpperInvariant())],
                        issuer.GetSection("Scopes").Words()
                    )),
            ]
        );
    }

    /// <summary>The IdP's scopes: those in its metadata or, where that has none, those in the settings.</summary>
    public IReadOnlyList<string> ScopesOf(string entityId, IReadOnlyList<string> metadataScopes) =>
        metadataScopes.Count > 0 ? metadataScopes : [.. _issuers[entityId].SelectMany(issuer => issuer.Scopes)];

    public IReadOnlyList<string> SpeaksFor(string entityId, IReadOnlyList<string> metadataScopes)
    {
        var byScope = trustByScope
            ? ScopesOf(entityId, metadataScopes).SelectMany(scope => _universitiesByScope[Gmai.Fold(scope)])
            : [];
        return
        [
            .. _issuers[entityId]
                .SelectMany(issuer => issuer.Universities)
                .Union(byScope)
                .Order(StringComparer.Ordinal),
        ];
    }
}
