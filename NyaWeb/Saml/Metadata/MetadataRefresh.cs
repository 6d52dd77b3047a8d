namespace NyaWeb.Saml.Metadata;

/// <summary>Keeps every source fresh in the background, and tries again sooner, with back-off, after a failure.</summary>
internal sealed partial class MetadataRefresh(Federation federation, TimeProvider time, ILogger<MetadataRefresh> log)
    : BackgroundService
{
    private static readonly TimeSpan Shortest = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Longest = TimeSpan.FromDays(1);
    private static readonly TimeSpan LongestBackOff = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan QuerySweep = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan StartTimeout = TimeSpan.FromSeconds(10);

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
        await Task.WhenAny(Task.WhenAll(empty), Task.Delay(StartTimeout, cancellationToken));
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var documents = federation.Documents.Select(source =>
            Task.Run(() => KeepFreshAsync(source, stoppingToken), stoppingToken)
        );
        var services = federation.QueryServices.Select(service => KeepFreshAsync(service, stoppingToken));
        return Task.WhenAll(documents.Concat(services));
    }

    private async Task KeepFreshAsync(MdqSource service, CancellationToken stopping)
    {
        using var timer = new PeriodicTimer(QuerySweep, time);
        do
        {
            try
            {
                await service.RefreshKnownAsync().WaitAsync(stopping);
            }
            catch (Exception e) when (!stopping.IsCancellationRequested)
            {
                LogNotRefreshed(e, service.Settings.Name, e.Message);
            }
        } while (await timer.WaitForNextTickAsync(stopping));
    }

    private async Task KeepFreshAsync(DocumentSource source, CancellationToken stopping)
    {
        var failures = 0;
        while (true)
        {
            try
            {
                await source.RefreshAsync(stopping);
                failures = 0;
            }
            catch (Exception e) when (!stopping.IsCancellationRequested)
            {
                failures++;
                LogNotRefreshed(e is MetadataException ? null : e, source.Settings.Name, e.Message);
            }

            var interval = source.Current?.FreshFor(source.Settings.RefreshInterval) ?? source.Settings.RefreshInterval;
            var timeLeft = source.Current?.ValidUntil - time.GetUtcNow();
            var pause = Task.Delay(Delay(interval, failures, timeLeft), time, stopping);
            _firstTries[source].TrySetResult();
            await pause;
        }
    }

    [LoggerMessage(LogLevel.Warning, "Metadata {Source} was not refreshed: {Problem}")]
    private partial void LogNotRefreshed(Exception? exception, string source, string problem);
}
