using System.Text;
using NyaWeb.Storage;

namespace NyaWeb.Audit;

/// <summary>
/// Records in the shared store which processes have written audit lines, and on which hosts. An answer from some
/// nodes' logs can then say whose it lacks. A record lasts as long as the lines do.
/// </summary>
internal sealed class AuditWriters(IStateStore store, AuditLog audit, AuditSettings settings, TimeProvider time)
    : BackgroundService
{
    private const string Group = "writers1";
    private const string Prefix = "writer1:";

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    /// <summary>A store that has lost its data is told again this often.</summary>
    private static readonly TimeSpan Reminder = TimeSpan.FromMinutes(1);

    private DateTimeOffset _announced;

    public async Task<List<(string Chain, string Host)>> AllAsync()
    {
        List<(string, string)> writers = [];
        foreach (var key in await store.KeysInAsync(Group))
        {
            if (await store.FindAsync(key) is { } record)
            {
                writers.Add((key[Prefix.Length..], Encoding.UTF8.GetString(record.Value)));
            }
        }

        return writers;
    }

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        await AnnounceAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Interval, time);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            // The cluster's own heartbeat logs a store that is down.
            if ((time.GetUtcNow() - _announced).Duration() >= Reminder)
            {
                await AnnounceAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    private async Task AnnounceAsync()
    {
        if (audit.Head is not { } head)
        {
            return;
        }

        const int Century = 36_500;
        var expires = new DateTimeOffset(head.Day, TimeOnly.MinValue, TimeSpan.Zero).AddDays(
            Math.Min(settings.RetentionDays, Century) + 1
        );
        if (!await store.UpdateAsync(Prefix + head.Chain, expires: expires))
        {
            await store.AddAsync(Prefix + head.Chain, Encoding.UTF8.GetBytes(Environment.MachineName), expires, Group);
        }

        _announced = time.GetUtcNow();
    }
}
