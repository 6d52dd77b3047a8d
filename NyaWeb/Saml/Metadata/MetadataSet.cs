namespace NyaWeb.Saml.Metadata;

/// <summary>The IdPs of one verified document. It never changes, so a refresh swaps it whole.</summary>
/// <param name="Skipped">One line for each entity that was left out as broken.</param>
internal sealed record MetadataSet(
    IReadOnlyDictionary<string, IdentityProvider> IdentityProviders,
    DateTimeOffset ValidUntil,
    int EntityCount,
    IReadOnlyList<string> Skipped
)
{
    /// <summary>The shortest <c>cacheDuration</c> that bears on an IdP.</summary>
    public TimeSpan? CacheDuration { get; init; }

    /// <summary>Null for an aggregate.</summary>
    public string? RootEntityId { get; init; }

    /// <summary>What the server called this very version, so that it can be asked whether there is another.</summary>
    public HttpCacheValidators? Validators { get; init; }

    public IdentityProvider? Find(string entityId, DateTimeOffset now)
    {
        var idp = IdentityProviders.GetValueOrDefault(entityId);
        return now < idp?.ValidUntil ? idp : null;
    }

    /// <summary>The operator's interval, or the document's own if that is shorter; but it cannot ask for under a minute.</summary>
    public TimeSpan FreshFor(TimeSpan interval)
    {
        var floor = TimeSpan.FromMinutes(1);
        var wished = CacheDuration < floor ? floor : CacheDuration;
        return wished < interval ? wished.Value : interval;
    }
}
