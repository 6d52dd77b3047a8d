using NyaWeb.Settings;

namespace NyaWeb.Saml.Metadata;

/// <summary>All the IdPs that we trust. Where several sources know one, the first source counts.</summary>
internal sealed class Federation
{
    private readonly IReadOnlyList<IMetadataSource> _sources;

    public Federation(SamlSettings settings, StorageFolder storage, TimeProvider time, Serilog.ILogger log)
    {
        var folder = storage.Folder("metadata");

        // A kill during a download leaves its draft behind. A live one is younger than the download's time limit.
        foreach (
            var draft in new DirectoryInfo(folder)
                .GetFiles("*.draft")
                .Where(file => file.LastWriteTimeUtc < DateTime.UtcNow.AddHours(-1))
        )
        {
            draft.Delete();
        }

        _sources =
        [
            .. settings.Sources.Select(
                IMetadataSource (source) =>
                    source.IsMdq
                        ? new MdqSource(source, folder, time, log)
                        : new DocumentSource(source, folder, time, log)
            ),
        ];
    }

    public IEnumerable<DocumentSource> Documents => _sources.OfType<DocumentSource>();

    public IEnumerable<MdqSource> QueryServices => _sources.OfType<MdqSource>();

    /// <summary>The IdPs that can be listed. An MDQ service knows others, but only by name.</summary>
    public IEnumerable<IdentityProvider> Listed =>
        Documents.SelectMany(source => source.Valid).DistinctBy(idp => idp.EntityId);

    /// <summary>An MDQ service counts without being asked: an unready node gets no traffic, so it would never ask again.</summary>
    public bool IsReady => QueryServices.Any() || Listed.Any();

    public async ValueTask<IdentityProvider?> FindAsync(string entityId)
    {
        foreach (var source in _sources)
        {
            if (await source.FindAsync(entityId) is { } idp)
            {
                return idp;
            }
        }

        return null;
    }

    public async ValueTask<IdentityProvider> RequireAsync(string entityId) =>
        await FindAsync(entityId)
        ?? throw new SamlRefusalException(RefusalCause.UnknownIdentityProvider, "No valid metadata describes the IdP.");
}
