using System.Text.Json;
using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Snapshots;

namespace NyaWeb.Admissions.Protections;

/// <summary>
/// Stores the <see cref="Ledger"/> outside the snapshot, so that it survives a rollback and a damaged snapshot. It is
/// written before each swap. After a kill it can therefore be ahead of the snapshot, but never behind.
/// </summary>
internal sealed class LedgerFile(SnapshotStore snapshots)
{
    public string Path => System.IO.Path.Combine(snapshots.Folder, "protections.json");

    /// <summary>The releases that wrote snapshot format 3 kept only their newest data, in this file.</summary>
    private string NewestPath => System.IO.Path.Combine(snapshots.Folder, "newest.json");

    public Ledger Read()
    {
        var stored = Read<Ledger>(Path) is { } read && read.IsWhole() ? read : null;
        var newest = Read<NewestData>(NewestPath) is { } noted && noted.IsWhole() ? noted : null;
        var ledger = stored ?? new Ledger(Ledger.Version, [], []);
        newest?.EnterIn(ledger);

        // An earlier release, or a copy by hand, may have put snapshots in place without entering them.
        var kept = snapshots.AllPaths.Append(snapshots.RestoredPath).Where(File.Exists).ToList();
        var catalogs = kept.ConvertAll(path => SnapshotFile.ReadOrNull(path, db => EnterIfNew(path, db, ledger)));

        // Before there was any record, the snapshots were all that there was to know.
        var hadARecord =
            File.Exists(NewestPath)
            || catalogs.Exists(one => one is null || !(one.IsDemo || EarlierFormats.IsFromBeforeTheLedger(one)));
        if (stored is null && (File.Exists(Path) || (newest is null && hadARecord)))
        {
            // The data in a snapshot is never newer than the snapshot's file.
            DateTimeOffset files = kept.Concat([Path, NewestPath]).Where(File.Exists).Max(File.GetLastWriteTimeUtc);
            ledger.LostUpTo = files > ledger.LatestDate() ? files : ledger.LatestDate();
        }

        return ledger;
    }

    /// <summary>Brings future dates back, and stores that at once. Otherwise a refusal would be repeated every night.</summary>
    /// <param name="isVouchedFor">Whether the operator has given <c>--allow-unprotect</c>.</param>
    public Ledger ReadFor(bool isVouchedFor, DateTimeOffset now, Action<string> warn, bool isDryRun = false)
    {
        var ledger = Read();
        if (ledger.LatestDate() > now + Ledger.Skew)
        {
            warn($"The ledger of protections has future dates, which are taken to be {now:u}. Is the clock right?");
            ledger.BringBack(now);
            if (!isDryRun)
            {
                Write(ledger);
            }
        }

        // The flag makes up for a lost ledger. It takes away no protection that is known.
        ledger.LostUpTo = isVouchedFor ? null : ledger.LostUpTo;
        return ledger;
    }

    public void Write(Ledger ledger)
    {
        JsonFile.Replace(Path, ledger);
        File.Delete(NewestPath);
    }

    private Catalog EnterIfNew(string path, SqliteConnection snapshot, Ledger ledger)
    {
        var catalog = SnapshotId.CatalogWithIds(snapshot);
        if (!ledger.FirstDates.ContainsKey(catalog.ProtectionSource.Id!))
        {
            ledger.Enter(snapshot, catalog);
        }

        ledger.RolledBack ??= path == snapshots.UndonePath ? catalog.Id : null;
        return catalog;
    }

    private static T? Read<T>(string path)
        where T : class
    {
        try
        {
            return JsonFile.Read<T>(path);
        }
        catch (Exception e) when (e is JsonException or FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }
}
