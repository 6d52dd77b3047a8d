using Microsoft.Data.Sqlite;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Snapshots;

/// <summary>
/// Keeps a few connections to the current snapshot open, so that a request need not read its schema and index roots
/// again. The driver's own pool is keyed by path, so it would keep serving a snapshot that has been replaced.
/// </summary>
internal sealed class SnapshotPool(SnapshotStore snapshots) : IDisposable
{
    private const int MaxIdle = 4;

    private readonly Lock _lock = new();
    private readonly List<Lease> _idle = [];

    /// <exception cref="SnapshotUnavailableException">There is no snapshot, or it cannot be read.</exception>
    public Lease Take()
    {
        var stamp = snapshots.Stamp;
        var lease = TakeIdle(stamp) ?? new Lease(snapshots.Open(), stamp);

        // In one transaction, the file is locked and examined once, and not for each statement.
        lease.Db.Execute("BEGIN");
        return lease;
    }

    public void Return(Lease lease)
    {
        var isKept = false;
        try
        {
            lease.Db.Execute("ROLLBACK");
            lock (_lock)
            {
                isKept = _idle.Count < MaxIdle;
                if (isKept)
                {
                    _idle.Add(lease);
                }
            }
        }
        catch (SqliteException)
        {
            // A failed query may have ended the transaction. Such a connection is not worth keeping.
        }

        if (!isKept)
        {
            lease.Db.Dispose();
        }
    }

    /// <summary>A replaced snapshot stays on the disk for as long as it is open.</summary>
    public void CloseStale() => Close(keep: snapshots.Stamp);

    public void Dispose() => Close(keep: null);

    private Lease? TakeIdle((DateTime, long) stamp)
    {
        lock (_lock)
        {
            var lease = _idle.FindLast(idle => idle.Stamp == stamp);
            if (lease is not null)
            {
                _idle.Remove(lease);
            }

            return lease;
        }
    }

    private void Close((DateTime, long)? keep)
    {
        lock (_lock)
        {
            foreach (var stale in _idle.FindAll(idle => idle.Stamp != keep))
            {
                stale.Db.Dispose();
                _idle.Remove(stale);
            }
        }
    }

    internal sealed record Lease(SqliteConnection Db, (DateTime, long) Stamp);
}
