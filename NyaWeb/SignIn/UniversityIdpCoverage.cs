using NyaWeb.Access;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Saml.Metadata;
using NyaWeb.Settings;

namespace NyaWeb.SignIn;

/// <param name="Namesakes">IdPs that have the university's name, but may not speak for it.</param>
internal sealed record UniversityCoverage(
    University University,
    IReadOnlyList<IdentityProvider> Speakers,
    IReadOnlyList<IdentityProvider> Namesakes
);

/// <summary>Compares the universities with the metadata, to show whose staff can get rights.</summary>
internal sealed class UniversityIdpCoverage(
    Federation federation,
    IssuerTrust trust,
    BlockList blocked,
    SnapshotStore snapshots
)
{
    /// <summary>
    /// Every IdP that can be listed. From an MDQ service, these are only the IdPs that the settings name or that have
    /// been used.
    /// </summary>
    public async Task<IReadOnlyList<IdentityProvider>> IdentityProvidersAsync()
    {
        var described = federation.Listed.Concat(federation.QueryServices.SelectMany(service => service.Known));
        var entityIds = described
            .Select(idp => idp.EntityId)
            .Union(trust.ListedEntityIds)
            .Order(StringComparer.Ordinal);
        List<IdentityProvider> found = [];
        foreach (var entityId in entityIds.ToList())
        {
            if (await federation.FindAsync(entityId) is { } idp)
            {
                found.Add(idp);
            }
        }

        return found;
    }

    public IReadOnlyList<UniversityCoverage> Of(IReadOnlyList<IdentityProvider> idps)
    {
        var speakers = idps.SelectMany(trust.SpeaksFor, (idp, code) => (Code: code, Idp: idp))
            .ToLookup(pair => pair.Code, pair => pair.Idp);
        var names = idps.ToDictionary(idp => idp, idp => $"{Spaced(idp.Name.Sv)}|{Spaced(idp.Name.En)}");
        UniversityCoverage Cover(University university)
        {
            var ownNames = new[] { university.NameSv, university.NameEn }
                .Where(name => name != "")
                .Select(Spaced)
                .ToList();
            var named = idps.Where(idp => ownNames.Exists(names[idp].Contains));
            return new UniversityCoverage(
                university,
                [.. speakers[university.Code]],
                [.. named.Except(speakers[university.Code])]
            );
        }

        return [.. snapshots.Catalog.OrganisationsFor([]).Universities.Select(Cover)];
    }

    /// <summary>
    /// The domain that a university's user ids must end in. A sign-in goes by its IdP's metadata, so that comes before
    /// our own list. Null if there are several that it could be, or none.
    /// </summary>
    public async Task<string?> UserIdScopeOfAsync(string university)
    {
        var listed = trust.ScopesOf(university);
        var speakers = (await IdentityProvidersAsync()).Where(idp => trust.SpeaksFor(idp).Contains(university));
        var published = speakers.SelectMany(trust.ScopesOf).Select(Gmai.Fold).Distinct().ToList();

        // An IdP may also have scopes that are not this university's.
        var own = published.Intersect(listed).ToList();
        var candidates = new[] { own, published, listed }.FirstOrDefault(scopes => scopes.Count > 0);

        // The scope is written into a script, and comes from others' metadata.
        return candidates is [var only] && Uri.CheckHostName(only) == UriHostNameType.Dns ? only : null;
    }

    /// <summary>
    /// Warns of a blocked entityID that no IdP has, since a misspelt one blocks nobody. This works only if all IdPs can
    /// be listed.
    /// </summary>
    public IEnumerable<SettingWarning> BlocksOnNobody()
    {
        var canTell = federation.IsListComplete && !federation.QueryServices.Any();
        var unknown = canTell ? blocked.IdentityProviders.Except(federation.Listed.Select(idp => idp.EntityId)) : [];
        return unknown.Select(id => new SettingWarning(
            "Access:Blocked:IdentityProviders",
            $"no metadata describes {id}. It must match exactly."
        ));
    }

    /// <summary>With a space at each end, so that one name is found in another only as whole words.</summary>
    private static string Spaced(string name) => $" {string.Join(' ', Names.Words(name))} ";
}
