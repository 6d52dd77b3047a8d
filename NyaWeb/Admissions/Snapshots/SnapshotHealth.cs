namespace NyaWeb.Admissions.Snapshots;

/// <summary>Finds damage in the snapshot before a user's query does. Each version of the file is read through once.</summary>
internal sealed class SnapshotHealth(SnapshotStore snapshots)
{
    /// <summary>
    /// How long a health check waits for the file to be read. A large snapshot takes longer, and counts as undamaged
    /// until the reading is done.
    /// </summary>
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(1);

    private readonly Lock _lock = new();
    private Scan? _scan;

    /// <summary>Null if the snapshot can be used, as far as is known.</summary>
    public async Task<string?> ProblemAsync()
    {
        try
        {
            snapshots.RequireCatalog();
            snapshots.Open().Dispose();
            return await CurrentScan().WaitAsync(Timeout);
        }
        catch (SnapshotUnavailableException e)
        {
            return e.Message;
        }
        catch (TimeoutException)
        {
            return null;
        }
    }

    /// <summary>A query has failed, so the file is read again even if it looks the same.</summary>
    public void CheckAgain()
    {
        lock (_lock)
        {
            if (_scan is { Result.IsCompleted: true })
            {
                _scan = null;
            }
        }
    }

    private Task<string?> CurrentScan()
    {
        lock (_lock)
        {
            var stamp = snapshots.Stamp;
            if (_scan is null || _scan.Stamp != stamp || _scan.Result.IsFaulted)
            {
                _scan = new Scan(stamp, Task.Run(() => SnapshotFile.FindDamage(snapshots.Path, isThorough: false)));
            }

            return _scan.Result;
        }
    }

    private sealed record Scan((DateTime, long) Stamp, Task<string?> Result);
}
