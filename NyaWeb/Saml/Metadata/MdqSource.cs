namespace NyaWeb.Saml.Metadata;

/// <summary>
/// A Metadata Query service, asked for one entity at a time. Anyone can make us ask, so replies are capped, timed out
/// and cached, misses too, and only a few first-time questions are under way at once.
/// </summary>
internal sealed class MdqSource(SourceSettings settings, string folder, TimeProvider time, Serilog.ILogger log)
    : IMetadataSource
{
    private const int MaxCached = 10_000;
    private const int MaxNewQuestions = 64;
    private static readonly DownloadLimits Limits = new(1024 * 1024, TimeSpan.FromSeconds(5));
    private static readonly TimeSpan MissLifetime = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(30);

    private readonly Dictionary<string, Task<Answer>> _answers = [];
    private int _underWay;

    public SourceSettings Settings => settings;

    public async ValueTask<IdentityProvider?> FindAsync(string entityId) =>
        entityId.Length is > 0 and <= 1024 && entityId is not ("." or "..") && Current(entityId) is { } answer
            ? (await answer).Set?.Find(entityId, time.GetUtcNow())
            : null;

    /// <summary>Asks the service, past the cache. Null means that it does not know the entity.</summary>
    public Task<MetadataSet?> AskAsync(string entityId) =>
        DocumentFor(entityId).FetchAsync(null, CancellationToken.None);

    private Task<Answer>? Current(string entityId)
    {
        lock (_answers)
        {
            var known = _answers.GetValueOrDefault(entityId);
            if (
                known is { IsCompleted: false }
                || (known is { IsCompletedSuccessfully: true } && time.GetUtcNow() < known.Result.FreshUntil)
            )
            {
                return known;
            }

            var previous = known is { IsCompletedSuccessfully: true } ? known.Result.Set : null;
            if (previous is null && _underWay >= MaxNewQuestions)
            {
                return null;
            }

            MakeRoom();
            Interlocked.Increment(ref _underWay);
            return _answers[entityId] = Task.Run(() => RefreshAsync(entityId, previous));
        }
    }

    /// <summary>Misses go first, so that a flood of made-up names cannot push out the real IdPs.</summary>
    private void MakeRoom()
    {
        if (_answers.Count >= MaxCached)
        {
            var done = _answers
                .Where(answer => answer.Value.IsCompleted)
                .OrderBy(answer => answer.Value is { IsCompletedSuccessfully: true, Result.Set: not null });
            done.Take(MaxCached / 10).ToList().ForEach(answer => _answers.Remove(answer.Key));
        }
    }

    private async Task<Answer> RefreshAsync(string entityId, MetadataSet? previous)
    {
        try
        {
            var document = DocumentFor(entityId);
            previous = previous?.ValidUntil > time.GetUtcNow() ? previous : document.ReadCopy();
            if (await document.FetchAsync(previous, CancellationToken.None) is { } set)
            {
                return Keep(set, set.ValidUntil - time.GetUtcNow());
            }

            document.DeleteCopy();
            return Keep(null, MissLifetime);
        }
        catch (MetadataException e)
        {
            log.Warning("Metadata {Source} gave no good answer: {Problem}", settings.Name, e.Message);
            return Keep(previous, RetryDelay);
        }
        finally
        {
            Interlocked.Decrement(ref _underWay);
        }
    }

    private Answer Keep(MetadataSet? set, TimeSpan atMost) =>
        new(set, time.GetUtcNow() + (atMost < settings.RefreshInterval ? atMost : settings.RefreshInterval));

    private RemoteDocument DocumentFor(string entityId) =>
        new(new($"{settings.Source.TrimEnd('/')}/entities/{Uri.EscapeDataString(entityId)}"), folder, Limits, path =>
        {
            var set = MetadataReader.ReadFile(path, settings.Trust, time.GetUtcNow());
            return set.IdentityProviders.ContainsKey(entityId)
                ? set
                : throw new MetadataException("The reply does not describe the identity provider that was asked for.");
        });

    private sealed record Answer(MetadataSet? Set, DateTimeOffset FreshUntil);
}
