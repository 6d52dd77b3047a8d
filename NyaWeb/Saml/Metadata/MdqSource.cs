namespace NyaWeb.Saml.Metadata;

/// <summary>
/// A Metadata Query service, which is asked for one entity at a time. Anyone can make us send a query. So replies have
/// a size limit and a timeout, misses are cached too, and only a few queries for new entities run at once.
/// </summary>
internal sealed partial class MdqSource(
    SourceSettings settings,
    MetadataCopies copies,
    TimeProvider time,
    ILogger<MdqSource> log
) : IMetadataSource
{
    /// <summary>A name that nobody has. A 404 for it shows that the service answers.</summary>
    public const string Probe = "urn:nyaweb:probe";

    private const int MaxCached = 10_000;
    private const int MaxNewQuestions = 64;
    private static readonly DownloadLimits Limits = new(1024 * 1024, TimeSpan.FromSeconds(5));
    private static readonly TimeSpan MissLifetime = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan RetryWithCopy = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan RetryWithout = TimeSpan.FromSeconds(5);

    /// <summary>How long a refresh may hold up logins when there is a valid copy to serve.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(250);

    private readonly string _prefix = PrefixOf(settings.Source);
    private readonly Dictionary<string, Entry> _entries = [];
    private int _underWay;

    public SourceSettings Settings => settings;

    /// <summary>The IdPs that the service has described, and that are still valid.</summary>
    public IReadOnlyList<IdentityProvider> Known
    {
        get
        {
            lock (_entries)
            {
                var now = time.GetUtcNow();
                return [.. _entries.Select(entry => entry.Value.Set?.Find(entry.Key, now)).OfType<IdentityProvider>()];
            }
        }
    }

    /// <summary>Loads the copies on disk, and marks them as due for a refresh.</summary>
    public void Open()
    {
        var prefix = new Uri(_prefix).AbsoluteUri;
        foreach (var url in copies.Urls().Where(url => url.StartsWith(prefix, StringComparison.Ordinal)))
        {
            var entityId = Uri.UnescapeDataString(url[prefix.Length..]);
            var set = DocumentFor(entityId).ReadCopy();
            lock (_entries)
            {
                _entries.TryAdd(entityId, new Entry { Set = set });
            }
        }
    }

    public async ValueTask<Lookup> LookUpAsync(string entityId)
    {
        if (entityId.Length is 0 or > 1024 || entityId is "." or "..")
        {
            return Lookup.Absent;
        }

        if (RefreshIfDue(entityId) is not { } entry)
        {
            return Lookup.CannotKnow;
        }

        await entry.Answerable;
        lock (_entries)
        {
            return entry.IsAbsent ? Lookup.Absent : Lookup.In(entry.Set, entityId, time.GetUtcNow());
        }
    }

    public async ValueTask<bool> IsUsableAsync() => Known.Count > 0 || (await LookUpAsync(Probe)).IsCertain;

    /// <summary>Refreshes the IdPs that are due, so that a withdrawn key goes also when nobody is signing in.</summary>
    public async Task RefreshKnownAsync()
    {
        foreach (var idp in Known)
        {
            await (RefreshIfDue(idp.EntityId)?.Refresh ?? Task.CompletedTask);
        }
    }

    /// <summary>Asks the service, past the cache. Null means that it does not know the entity.</summary>
    public Task<MetadataSet?> AskAsync(string entityId) =>
        DocumentFor(entityId).FetchAsync(null, CancellationToken.None);

    /// <summary>Null if too many first-time questions are under way.</summary>
    private Entry? RefreshIfDue(string entityId)
    {
        lock (_entries)
        {
            var entry = _entries.GetValueOrDefault(entityId) ?? new Entry();
            if (!entry.Refresh.IsCompleted || time.GetUtcNow() < entry.FreshUntil)
            {
                return entry;
            }

            if (entry.Set is null && _underWay >= MaxNewQuestions)
            {
                return null;
            }

            MakeRoom();
            _entries[entityId] = entry;
            _underWay++;
            var hasCopy = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            entry.Refresh = Task.Run(() => RefreshAsync(entityId, entry, hasCopy));
            entry.Answerable = Task.WhenAny(entry.Refresh, Task.WhenAll(hasCopy.Task, Task.Delay(Grace)));
            return entry;
        }
    }

    /// <summary>Misses go first, so that a flood of made-up names cannot push out the real IdPs.</summary>
    private void MakeRoom()
    {
        if (_entries.Count < MaxCached)
        {
            return;
        }

        var idle = _entries.Where(entry => entry.Value.Refresh.IsCompleted);
        foreach (var (entityId, _) in idle.OrderBy(entry => entry.Value.Set is not null).Take(MaxCached / 10).ToList())
        {
            _entries.Remove(entityId);
        }
    }

    private async Task RefreshAsync(string entityId, Entry entry, TaskCompletionSource hasCopy)
    {
        MetadataSet? copy = null;
        try
        {
            var document = DocumentFor(entityId);
            copy = time.GetUtcNow() < entry.Set?.ValidUntil ? entry.Set : document.ReadCopy();
            if (copy is not null)
            {
                Record(entry, copy, isAbsent: false, TimeSpan.Zero);
                hasCopy.SetResult();
            }

            if (await document.FetchAsync(copy, CancellationToken.None) is { } set)
            {
                Record(
                    entry,
                    set,
                    isAbsent: false,
                    Shorter(set.FreshFor(settings.RefreshInterval), set.ValidUntil - time.GetUtcNow())
                );
                return;
            }

            copy = null;
            document.DeleteCopy();
            Record(entry, null, isAbsent: true, MissLifetime);
        }
        catch (Exception e)
            when (e is MetadataException or IOException or UnauthorizedAccessException or UriFormatException)
        {
            LogNoUsableAnswer(settings.Name, e.Message);
            Record(entry, copy, isAbsent: false, copy is null ? RetryWithout : RetryWithCopy);
        }
        finally
        {
            lock (_entries)
            {
                _underWay--;
            }
        }
    }

    private void Record(Entry entry, MetadataSet? set, bool isAbsent, TimeSpan freshFor)
    {
        lock (_entries)
        {
            entry.Set = set;
            entry.IsAbsent = isAbsent;
            entry.FreshUntil = time.GetUtcNow() + Shorter(freshFor, settings.RefreshInterval);
        }
    }

    private RemoteDocument DocumentFor(string entityId)
    {
        var url = new Uri(_prefix + Uri.EscapeDataString(entityId));
        return new RemoteDocument(url, copies, Limits, stream => ReadReply(stream, entityId));
    }

    /// <summary>A reply about the right entity is an answer even if that is no IdP.</summary>
    private MetadataSet ReadReply(Stream reply, string entityId)
    {
        var set = MetadataReader.ReadStream(reply, settings.Trust, time.GetUtcNow());
        var isAboutIt = set.IdentityProviders.ContainsKey(entityId) || set.RootEntityId == entityId;
        if (!isAboutIt)
        {
            throw new MetadataException("The reply does not describe the identity provider that was asked for.");
        }

        foreach (var entity in set.Skipped)
        {
            LogSkippedEntity(settings.Name, entity);
        }

        return set;
    }

    /// <summary>Federations give the service's address both with and without its last part.</summary>
    private static string PrefixOf(string source)
    {
        var address = source.TrimEnd('/');
        return address.EndsWith("/entities", StringComparison.Ordinal) ? $"{address}/" : $"{address}/entities/";
    }

    private static TimeSpan Shorter(TimeSpan a, TimeSpan b) => a < b ? a : b;

    [LoggerMessage(LogLevel.Warning, "Metadata {Source} gave no usable answer: {Problem}")]
    private partial void LogNoUsableAnswer(string source, string problem);

    [LoggerMessage(LogLevel.Warning, "Metadata {Source} has an entity that was skipped: {Entity}")]
    private partial void LogSkippedEntity(string source, string entity);

    /// <summary>What is known of one entity. With neither a set nor an absence, the service has not answered.</summary>
    private sealed class Entry
    {
        public MetadataSet? Set { get; set; }

        public bool IsAbsent { get; set; }

        public DateTimeOffset FreshUntil { get; set; }

        public Task Refresh { get; set; } = Task.CompletedTask;

        /// <summary>
        /// Completes when the refresh does. If there is a valid copy, it completes after the grace period at the
        /// latest.
        /// </summary>
        public Task Answerable { get; set; } = Task.CompletedTask;
    }
}
