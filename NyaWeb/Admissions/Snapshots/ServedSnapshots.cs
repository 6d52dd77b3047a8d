using System.Text;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Snapshots;

/// <param name="History">The same for histories that have the same days. Null for an earlier release, which does not say.</param>
internal sealed record ServedSnapshot(string Id, string Host, string? History);

/// <summary>
/// Records in the shared store which snapshot this node serves, so that a node that has missed an import can be found.
/// </summary>
internal sealed class ServedSnapshots(IStateStore store, SnapshotStore snapshots, TimeProvider time) : BackgroundService
{
    private const string Group = "snapshots1";
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan Lifetime = TimeSpan.FromSeconds(20);

    private readonly string _key = $"snapshot1:{Secrets.New()}";

    public ServedSnapshot Own
    {
        get
        {
            var catalog = snapshots.Catalog;
            var days = string.Join(',', catalog.HistoryDays.Distinct().Select(day => day.DayNumber));
            return new ServedSnapshot(catalog.Edition, Environment.MachineName, Secrets.Hash(days)[..8]);
        }
    }

    public async Task<IReadOnlyList<ServedSnapshot>> AllAsync()
    {
        List<ServedSnapshot> served = [];
        foreach (var key in await store.KeysInAsync(Group))
        {
            if (await store.FindAsync(key) is { } record)
            {
                var parts = Encoding.UTF8.GetString(record.Value).Split(' ');
                served.Add(new ServedSnapshot(parts[0], parts[1], parts.ElementAtOrDefault(2)));
            }
        }

        return served;
    }

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        await ((Task)store.RemoveAsync(_key).AsTask()).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Interval, time);
        do
        {
            // The cluster's own heartbeat logs a store that is down.
            await AnnounceAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        } while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    private async Task AnnounceAsync()
    {
        var (id, host, history) = Own;
        var value = Encoding.UTF8.GetBytes($"{id} {host} {history}");
        var expires = time.GetUtcNow() + Lifetime;
        if (!await store.UpdateAsync(_key, value, expires))
        {
            await store.AddAsync(_key, value, expires, Group);
        }
    }
}
