using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Protections;
using NyaWeb.Admissions.Snapshots;

namespace NyaWeb.Admissions.Building;

/// <summary>
/// Holds the lock for replacing the snapshot. The new snapshot is built beside the current one, and then renamed into
/// place. An error, a full disk or a kill before the rename leaves the current snapshot as it was.
/// </summary>
internal sealed class SnapshotSwap : IDisposable
{
    /// <summary>Long enough to notice a bad import, and short enough that withdrawn data does not linger.</summary>
    public static readonly TimeSpan KeepEarlier = TimeSpan.FromDays(7);

    private readonly SnapshotStore _snapshots;
    private readonly TimeProvider _time;
    private readonly FileStream _lock;

    /// <summary>The system drops the lock when the process ends, however it ends.</summary>
    public SnapshotSwap(SnapshotStore snapshots, TimeProvider time)
    {
        _snapshots = snapshots;
        _time = time;
        try
        {
            _lock = new FileStream($"{snapshots.Path}.lock", FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
        }
        catch (IOException e)
        {
            throw new SnapshotChangeException(
                $"The snapshot is locked. Is another import, install or rollback running? {e.Message}"
            );
        }

        foreach (var leftover in Directory.GetFiles(snapshots.Folder, "*.draft"))
        {
            DeleteIfAbandoned(leftover);
        }

        DeleteExpired(snapshots, time);
    }

    public Action<string> Warn { get; init; } = _ => { };

    public string DraftPath => $"{_snapshots.Path}.draft";

    public static void DeleteExpired(SnapshotStore snapshots, TimeProvider time)
    {
        foreach (var path in new[] { snapshots.PreviousPath, snapshots.UndonePath })
        {
            if (KeptUntil(path) <= time.GetUtcNow())
            {
                File.Delete(path);
            }
        }
    }

    /// <summary>Null if there is no such file. Its date is when it stopped being the current one.</summary>
    public static DateTimeOffset? KeptUntil(string path) =>
        File.Exists(path) ? File.GetLastWriteTimeUtc(path) + KeepEarlier : null;

    /// <summary>Runs a change while no other process can make one.</summary>
    public static T WithLock<T>(
        SnapshotStore snapshots,
        TimeProvider time,
        Action<string> warn,
        Func<SnapshotSwap, T> change
    ) => Writing(snapshots.Folder, () =>
        {
            using var swap = new SnapshotSwap(snapshots, time) { Warn = warn };
            return change(swap);
        });

    /// <summary>Wraps I/O and SQLite errors in a <see cref="SnapshotChangeException"/>.</summary>
    public static T Writing<T>(string folder, Func<T> write)
    {
        try
        {
            return write();
        }
        catch (Exception e)
            when (e is SqliteException or IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            var guess = e is SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_CORRUPT }
                ? ""
                : " Is the disk full?";
            throw new SnapshotChangeException($"The snapshot could not be written to {folder}.{guess} {e.Message}");
        }
    }

    /// <summary>
    /// Whether the current snapshot should be kept for a rollback. It is not if it is demo data, is damaged, or has the
    /// same data as the new one.
    /// </summary>
    /// <param name="current">Null if it is missing or damaged.</param>
    public static bool IsWorthKeeping(Catalog? current, string newId) =>
        current is { IsDemo: false } && current.Id != newId;

    /// <summary>Enters the draft in the ledger and makes it current. Keeps the current one for a rollback, and deletes one from a back-up.</summary>
    public void Replace(SnapshotDiff change, Ledger ledger)
    {
        using (var draft = SnapshotFile.Open(DraftPath, out _))
        {
            ledger.Enter(draft, change.After.Catalog, _time.GetUtcNow());
        }

        // An export that was rolled back is no longer refused once the operator has forced it in.
        ledger.RolledBack = ledger.RolledBack == change.After.Catalog.Id ? null : ledger.RolledBack;
        ledger.IsJustRolledBack = false;

        var isWorthKeeping = IsWorthKeeping(change.Before?.Catalog, change.After.Catalog.Id!);
        PutInPlace(ledger, keepAs: isWorthKeeping ? _snapshots.PreviousPath : null);
        Discard(_snapshots.UndonePath);
        if (!change.After.Catalog.IsDemo)
        {
            Discard(_snapshots.RestoredPath);
        }
    }

    /// <summary>Writes the ledger, and then makes the draft current. Nothing after the rename may throw.</summary>
    /// <param name="keepAs">Where the current snapshot goes; null for nowhere.</param>
    public void PutInPlace(Ledger ledger, string? keepAs)
    {
        using (var file = new FileStream(DraftPath, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite))
        {
            file.Flush(flushToDisk: true);
        }

        new LedgerFile(_snapshots).Write(ledger);
        if (keepAs is null)
        {
            File.Move(DraftPath, _snapshots.Path, overwrite: true);
            return;
        }

        File.Replace(DraftPath, _snapshots.Path, keepAs);
        Tidy($"{keepAs} may not be kept for the whole week", () =>
            File.SetLastWriteTimeUtc(keepAs, _time.GetUtcNow().UtcDateTime)
        );
    }

    /// <summary>Deletes a file that the new snapshot has made needless.</summary>
    public void Discard(string path) => Tidy($"{path} could not be deleted", () => File.Delete(path));

    public void Dispose()
    {
        Discard(DraftPath);
        _lock.Dispose();
    }

    /// <summary>The new snapshot is in place whatever happens here, so a failure is only a warning.</summary>
    private void Tidy(string consequence, Action step)
    {
        try
        {
            step();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            Warn($"{consequence}: {e.Message}");
        }
    }

    /// <summary>Deletes a draft that no process has open. A dry run takes no lock, and keeps its draft open instead.</summary>
    private static void DeleteIfAbandoned(string draft)
    {
        try
        {
            File.OpenHandle(draft, FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
        }
        catch (IOException)
        {
            return;
        }
        catch (UnauthorizedAccessException)
        {
            // Another user's process has left it, and it can still be deleted.
        }

        File.Delete(draft);
    }
}
