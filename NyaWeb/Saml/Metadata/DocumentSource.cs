using NyaWeb.Settings;

namespace NyaWeb.Saml.Metadata;

/// <summary>One entity or an aggregate, from a file or a URL. A bad version never replaces a good one.</summary>
internal sealed class DocumentSource : IMetadataSource
{
    private static readonly DownloadLimits Limits = new(MetadataReader.MaxBytes, TimeSpan.FromMinutes(10));

    private readonly TimeProvider _time;
    private readonly Serilog.ILogger _log;
    private readonly RemoteDocument? _remote;
    private volatile MetadataSet? _current;
    private (DateTime, long) _fileStamp;

    public DocumentSource(SourceSettings settings, string folder, TimeProvider time, Serilog.ILogger log)
    {
        (Settings, _time, _log) = (settings, time, log);
        _remote = settings.Url is null ? null : new(settings.Url, folder, Limits, Read);
    }

    public SourceSettings Settings { get; }

    /// <summary>The last good version, even if it has since expired.</summary>
    public MetadataSet? Current => _current;

    public IEnumerable<IdentityProvider> Valid
    {
        get
        {
            var now = _time.GetUtcNow();
            return _current?.IdentityProviders.Values.Where(idp => now < idp.ValidUntil) ?? [];
        }
    }

    public ValueTask<IdentityProvider?> FindAsync(string entityId) => new(_current?.Find(entityId, _time.GetUtcNow()));

    /// <summary>Reads what is on disk. A faulty file is a faulty setting; a URL may simply be down for now.</summary>
    public void Open()
    {
        try
        {
            Use(_remote is null ? ReadFile() : _remote.ReadCopy());
        }
        catch (MetadataException e)
        {
            throw new SettingException($"{Settings.Name}:Source", e.Message);
        }
    }

    /// <exception cref="MetadataException">No good version could be had; the current one stays.</exception>
    public async Task RefreshAsync(CancellationToken stopping)
    {
        Use(
            _remote is null
                ? ReadFile()
                : await _remote.FetchAsync(_current, stopping)
                    ?? throw new MetadataException("The server answered 404.")
        );
        if (_current?.ValidUntil <= _time.GetUtcNow())
        {
            throw new MetadataException("The document has expired, and the source has no newer one.");
        }
    }

    private MetadataSet? ReadFile()
    {
        var link = new FileInfo(Settings.Source);
        var file = (link.Exists ? link.ResolveLinkTarget(returnFinalTarget: true) as FileInfo : null) ?? link;
        var stamp = file.Exists
            ? (file.LastWriteTimeUtc, file.Length)
            : throw new MetadataException($"There is no file {link.FullName}.");
        var set = stamp == _fileStamp ? _current : Read(file.FullName);
        _fileStamp = stamp;
        return set;
    }

    private MetadataSet Read(string path) => MetadataReader.ReadFile(path, Settings.Trust, _time.GetUtcNow());

    private void Use(MetadataSet? set)
    {
        if (set is null || ReferenceEquals(set, _current))
        {
            return;
        }

        _current = set;
        _log.Information(
            "Metadata {Source} holds {IdentityProviders} identity providers among {Entities} entities",
            Settings.Name,
            set.IdentityProviders.Count,
            set.EntityCount
        );
        foreach (var entity in set.Skipped)
        {
            _log.Warning("Metadata {Source} has an entity that was skipped: {Entity}", Settings.Name, entity);
        }
    }
}
