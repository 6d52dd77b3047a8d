namespace NyaWeb.Saml.Metadata;

/// <summary>Keeps every document source fresh in the background, and tries again sooner, with back-off, after a failure.</summary>
internal sealed class MetadataRefresh(Federation federation, TimeProvider time, Serilog.ILogger log) : BackgroundService
{
    private static readonly TimeSpan Shortest = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Longest = TimeSpan.FromDays(1);
    private static readonly TimeSpan LongestBackOff = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan StartPatience = TimeSpan.FromSeconds(10);

    private readonly Dictionary<DocumentSource, TaskCompletionSource> _firstTries = federation.Documents.ToDictionary(
        source => source,
        _ => new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously)
    );

    /// <summary>The wait before the next try. Metadata that is about to expire is fetched before it does.</summary>
    public static TimeSpan Delay(TimeSpan interval, int failures, TimeSpan? timeLeft)
    {
        var backOff =
            failures == 0
                ? Longest
                : TimeSpan.FromSeconds(Math.Min(Math.Pow(2, failures - 1), LongestBackOff.TotalSeconds));
        TimeSpan[] bounds = [interval, backOff, timeLeft > TimeSpan.Zero ? timeLeft.Value / 2 : LongestBackOff];
        return bounds.Min() < Shortest ? Shortest : bounds.Min();
    }

    /// <summary>Gives sources that have no copy on disk a moment, so that the first visitor can sign in.</summary>
    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        await base.StartAsync(cancellationToken);
        var empty = _firstTries.Where(first => first.Key.Current is null).Select(first => first.Value.Task);
        await Task.WhenAny(Task.WhenAll(empty), Task.Delay(StartPatience, cancellationToken));
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.WhenAll(
            federation.Documents.Select(source => Task.Run(() => KeepFreshAsync(source, stoppingToken), stoppingToken))
        );

    private async Task KeepFreshAsync(DocumentSource source, CancellationToken stopping)
    {
        for (var failures = 0; ; )
        {
            try
            {
                await source.RefreshAsync(stopping);
                failures = 0;
            }
            catch (Exception e) when (!stopping.IsCancellationRequested)
            {
                failures++;
                log.Warning(
                    e is MetadataException ? null : e,
                    "Metadata {Source} was not refreshed: {Problem}",
                    source.Settings.Name,
                    e.Message
                );
            }

            var pause = Task.Delay(
                Delay(source.Settings.RefreshInterval, failures, source.Current?.ValidUntil - time.GetUtcNow()),
                time,
                stopping
            );
            _firstTries[source].TrySetResult();
            await pause;
        }
    }
}
