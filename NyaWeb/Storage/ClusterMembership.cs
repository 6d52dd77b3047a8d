using NyaWeb.Settings;

namespace NyaWeb.Storage;

/// <summary>Joins the nodes that share a Redis, and keeps this one announced among them.</summary>
internal sealed partial class ClusterMembership(
    NodeRegistry nodes,
    SharedKeyRing keyRing,
    TimeProvider time,
    IHostApplicationLifetime lifetime,
    ILogger<ClusterMembership> log
) : BackgroundService
{
    /// <summary>If Redis is down, the keys are compared when it comes back.</summary>
    /// <exception cref="SettingException">Other nodes have other keys.</exception>
    public async Task JoinAsync()
    {
        try
        {
            await nodes.AnnounceAsync();
            await keyRing.ReloadIfChangedAsync();
        }
        catch (StoreUnavailableException e)
        {
            LogProblem(e.Message);
        }
    }

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);

        // If the store is down, the record expires by itself.
        await nodes.LeaveAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(NodeRegistry.Heartbeat, time);
        try
        {
            while (await timer.WaitForNextTickAsync(stoppingToken))
            {
                await JoinAsync();
            }
        }
        catch (SettingException e)
        {
            LogProblemThatStopsTheNode(e.Message);
            Environment.ExitCode = 1;
            lifetime.StopApplication();
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Problem}")]
    private partial void LogProblem(string problem);

    [LoggerMessage(LogLevel.Critical, "{Problem}")]
    private partial void LogProblemThatStopsTheNode(string problem);
}
