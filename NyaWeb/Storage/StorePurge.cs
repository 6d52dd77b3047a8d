namespace NyaWeb.Storage;

/// <summary>Frees the room that expired records take in SQLite. Redis does that by itself.</summary>
internal sealed partial class StorePurge(IStateStore store, TimeProvider time, ILogger<StorePurge> log)
    : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(10);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Interval, time);
        do
        {
            try
            {
                await store.PurgeAsync();
            }
            catch (StoreUnavailableException e)
            {
                LogProblem(e.Message);
            }
        } while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    [LoggerMessage(LogLevel.Warning, "{Problem}")]
    private partial void LogProblem(string problem);
}
