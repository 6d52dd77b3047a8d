namespace NyaWeb.Storage;

/// <summary>Frees the room that expired records take in SQLite. Redis does that by itself.</summary>
internal sealed class StorePurge(IStateStore store, TimeProvider time, Serilog.ILogger log) : BackgroundService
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
                log.Warning("{Problem}", e.Message);
            }
        } while (await timer.WaitForNextTickAsync(stoppingToken));
    }
}
