using System.IO.Hashing;
using NyaWeb.Settings;

namespace NyaWeb.Saml.Metadata;

/// <summary>One entity or an aggregate, from a file or a URL. A bad version never replaces a good one.</summary>
internal sealed partial class DocumentSource : IMetadataSource
{
    private static readonly DownloadLimits Limits = new(MetadataReader.MaxBytes, TimeSpan.FromMinutes(10));

    private readonly TimeProvider _time;
    private readonly ILogger<DocumentSource> _log;
    private readonly RemoteDocument? _remote;
    private volatile MetadataSet? _current;
    private UInt128 _fileDigest;

    public DocumentSource(
        SourceSettings settings,
        MetadataCopies copies,
        TimeProvider time,
        ILogger<DocumentSource> log
    )
    {
        Settings = settings;
        _time = time;
        _log = log;
        if (settings.Url is not null)
        {
            _remote = new RemoteDocument(settings.Url, copies, Limits, stream =>
                MetadataReader.ReadStream(stream, settings.Trust, time.GetUtcNow())
            );
        }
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

    public bool HasValidVersion => _time.GetUtcNow() < _current?.ValidUntil;

    public ValueTask<Lookup> LookUpAsync(string entityId) => new(Lookup.In(_current, entityId, _time.GetUtcNow()));

    public ValueTask<bool> IsUsableAsync() => new(Valid.Any());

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
        var set = _remote is null ? ReadFile() : await _remote.FetchAsync(_current, stopping);
        Use(set ?? throw new MetadataException("The server answered 404."));
        if (_current?.ValidUntil <= _time.GetUtcNow())
        {
            throw new MetadataException("The document has expired, and the source has no newer one.");
        }
    }

    private MetadataSet? ReadFile()
    {
        var link = new FileInfo(Settings.Source);
        var target = link.Exists ? link.ResolveLinkTarget(returnFinalTarget: true) as FileInfo : null;
        var file = target ?? link;
        if (!file.Exists)
        {
            throw new MetadataException($"There is no file {link.FullName}, or it may not be read.");
        }

        // By content: a file can be replaced by another of the same size and date.
        var digest = DigestOf(file);
        var set =
            digest == _fileDigest
                ? _current
                : MetadataReader.ReadFile(file.FullName, Settings.Trust, _time.GetUtcNow());
        _fileDigest = digest;
        return set;
    }

    private static UInt128 DigestOf(FileInfo file)
    {
        try
        {
            using var content = MetadataReader.Open(file.FullName);
            var hash = new XxHash128();
            hash.Append(content);
            return hash.GetCurrentHashAsUInt128();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new MetadataException(e.Message);
        }
    }

    private void Use(MetadataSet? set)
    {
        if (set is null || ReferenceEquals(set, _current))
        {
            return;
        }

        _current = set;
        LogLoaded(Settings.Name, set.IdentityProviders.Count, set.EntityCount);
        foreach (var entity in set.Skipped)
        {
            LogSkippedEntity(Settings.Name, entity);
        }
    }

    [LoggerMessage(
        LogLevel.Information,
        "Metadata {Source} holds {IdentityProviders} identity providers among {Entities} entities"
    )]
    private partial void LogLoaded(string source, int identityProviders, int entities);

    [LoggerMessage(LogLevel.Warning, "Metadata {Source} has an entity that was skipped: {Entity}")]
    private partial void LogSkippedEntity(string source, string entity);
}
