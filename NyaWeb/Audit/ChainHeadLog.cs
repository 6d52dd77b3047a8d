namespace NyaWeb.Audit;

/// <summary>Writes the audit chain's head to the operational log: soon after it has moved, and when the site stops. Its timer also keeps the retention going.</summary>
internal sealed partial class ChainHeadLog(AuditLog audit, TimeProvider time, ILogger<ChainHeadLog> log)
    : BackgroundService,
        IHostedLifecycleService
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(10);

    private ChainHead? _logged;

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    /// <summary>After the last request has been answered.</summary>
    public Task StoppedAsync(CancellationToken cancellationToken)
    {
        LogIfMoved();
        return Task.CompletedTask;
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Interval, time);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            audit.KeepUp();
            LogIfMoved();
        }
    }

    private void LogIfMoved()
    {
        var head = audit.Head;
        if (head != _logged)
        {
            _logged = head;
            var text = head?.ToString();
            LogHead(text);
        }
    }

    [LoggerMessage(LogLevel.Information, "Audit chain head {Head}")]
    private partial void LogHead(string? head);
}
