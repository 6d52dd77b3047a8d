using NyaWeb.Settings;

namespace NyaWeb.Storage;

/// <summary>Purges expired records and, where nodes share the store, keeps this one announced.</summary>
internal sealed class StoreUpkeep(
    IStateStore store,
    TimeProvider time,
    IHostApplicationLifetime lifetime,
    Serilog.ILogger log,
    NodeRegistry? nodes = null,
    SharedKeyRing? keyRing = null
) : BackgroundService
{
    /// <summary>Called before the site starts too. If Redis is down then, the keys are compared when it comes back.</summary>
    public async Task TendAsync()
    {
        try
        {
            await (nodes?.AnnounceAsync() ?? Task.CompletedTask);
            await (keyRing?.OpenAsync() ?? Task.CompletedTask);
            await store.PurgeAsync();
        }
        catch (StoreUnavailableException e)
        {
            log.Warning("The session store does not answer: {Problem}", e.GetBaseException().Message);
        }
    }

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);

        // If the store is down, the record expires by itself.
        await (nodes?.LeaveAsync() ?? Task.CompletedTask).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(NodeRegistry.Heartbeat, time);
        try
        {
            while (await timer.WaitForNextTickAsync(stoppingToken))
            {
                await TendAsync();
            }
        }
        catch (SettingException e)
        {
            log.Fatal("{Problem}", e.Message);
            Environment.ExitCode = 1;
            lifetime.StopApplication();
        }
    }
}
