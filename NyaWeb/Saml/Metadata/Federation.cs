using NyaWeb.Settings;

namespace NyaWeb.Saml.Metadata;

/// <summary>All the IdPs that we trust. Where several sources know one, the first source counts.</summary>
internal sealed class Federation
{
    private readonly MetadataCopies _copies;
    private readonly IMetadataSource[] _sources;

    public Federation(SamlSettings settings, StorageFolder storage, TimeProvider time, ILoggerFactory logs)
    {
        IMetadataSource Create(SourceSettings source) =>
            source.IsMdq
                ? new MdqSource(source, _copies, time, logs.CreateLogger<MdqSource>())
                : new DocumentSource(source, _copies, time, logs.CreateLogger<DocumentSource>());

        _copies = new MetadataCopies(storage);
        _sources = [.. settings.Sources.Select(Create)];
    }

    public IEnumerable<DocumentSource> Documents => _sources.OfType<DocumentSource>();

    public IEnumerable<MdqSource> QueryServices => _sources.OfType<MdqSource>();

    /// <summary>The IdPs that can be listed. An MDQ service knows others, but only by name.</summary>
    public IEnumerable<IdentityProvider> Listed =>
        Documents.SelectMany(source => source.Valid).DistinctBy(idp => idp.EntityId);

    /// <summary>False while a document is missing or expired, and its IdPs with it.</summary>
    public bool IsListComplete => Documents.All(source => source.HasValidVersion);

    /// <summary>Reads what is on disk, before the site starts.</summary>
    public Task OpenAsync()
    {
        SettingReader.Open(StorageFolder.Setting, _copies.SweepDrafts);
        return Task.WhenAll(_sources.Select(source => Task.Run(source.Open)));
    }

    public async Task<bool> IsUsableAsync()
    {
        // The documents first, since they answer without a call.
        foreach (var source in _sources.OrderBy(source => source is MdqSource))
        {
            if (await source.IsUsableAsync())
            {
                return true;
            }
        }

        return false;
    }

    public async ValueTask<Lookup> LookUpAsync(string entityId)
    {
        var isCertain = true;
        foreach (var source in _sources)
        {
            var lookup = await source.LookUpAsync(entityId);
            if (lookup.IdentityProvider is not null)
            {
                return lookup;
            }

            isCertain &= lookup.IsCertain;
        }

        return new Lookup(null, isCertain);
    }

    /// <summary>For callers that can do without the IdP. It returns null whatever the reason that the IdP is missing.</summary>
    public async ValueTask<IdentityProvider?> FindAsync(string entityId) =>
        (await LookUpAsync(entityId)).IdentityProvider;

    public async ValueTask<IdentityProvider> RequireAsync(string entityId)
    {
        var lookup = await LookUpAsync(entityId);
        if (!lookup.IsCertain)
        {
            throw new MetadataUnavailableException();
        }

        // Anyone can send an entityID. If it is not a URL, it may be personal data that a user has pasted.
        var name = SettingReader.WebAddress(entityId) is null ? "" : $" {SamlRefusalException.Quote(entityId)}";
        return lookup.IdentityProvider
            ?? throw new SamlRefusalException(
                RefusalCause.UnknownIdentityProvider,
                $"No valid metadata describes the IdP{name}."
            );
    }
}
