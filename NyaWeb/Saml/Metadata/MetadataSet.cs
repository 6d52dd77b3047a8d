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
    public IdentityProvider? Find(string entityId, DateTimeOffset now) =>
        IdentityProviders.GetValueOrDefault(entityId) is { } idp && now < idp.ValidUntil ? idp : null;
}
