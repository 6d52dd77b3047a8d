namespace NyaWeb.Saml.Metadata;

/// <summary>What the metadata says of one entityID. That an IdP is absent and that we cannot tell are different things.</summary>
/// <param name="IsCertain">False when the IdP was not found, but a source that might have it cannot answer.</param>
internal readonly record struct Lookup(IdentityProvider? IdentityProvider, bool IsCertain)
{
    public static Lookup CannotKnow => new(null, IsCertain: false);

    public static Lookup Absent => new(null, IsCertain: true);

    /// <summary>An expired document proves neither that the IdP exists nor that it is absent.</summary>
    public static Lookup In(MetadataSet? set, string entityId, DateTimeOffset now) =>
        now < set?.ValidUntil ? new Lookup(set.Find(entityId, now), IsCertain: true) : CannotKnow;
}
