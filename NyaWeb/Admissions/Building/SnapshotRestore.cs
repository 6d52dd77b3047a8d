using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Building;

/// <summary>Rolls back to the previous snapshot, or installs one from a file. Neither changes anything if it throws.</summary>
internal sealed class SnapshotRestore(SnapshotStore snapshots, TimeProvider time)
{
    /// <summary>Goes back to the previous snapshot, without anyone whom the current one protects.</summary>
    public (SnapshotDiff Change, int Protected) RollBack() => SnapshotSwap.WithLock(snapshots, time, swap =>
        {
            if (!File.Exists(snapshots.PreviousPath))
            {
                throw new ImportException(
                    $"There is no earlier snapshot. One is kept for {SnapshotSwap.KeepEarlier.Days} days after an import, or until a rollback."
                );
            }

            var hidden = Prepare(snapshots.PreviousPath, swap.DraftPath, mustProtect: true);
            var change = CompareWithCurrent(swap.DraftPath);
            swap.PutInPlace(swap.DraftPath, keepAs: snapshots.UndonePath);
            File.Delete(snapshots.PreviousPath);
            return (change, hidden);
        });

    /// <summary>Takes a snapshot that was built elsewhere. One that is older than the current is a rollback by another name.</summary>
    public (SnapshotDiff Change, int Protected) Install(string path, bool allowShrink)
    {
        if (!File.Exists(path))
        {
            throw new ImportException($"There is no file {path}.");
        }

        return SnapshotSwap.WithLock(snapshots, time, swap =>
        {
            var isOlder = SnapshotFile.Read(path, Catalog.Read).Imported <= snapshots.Catalog.Imported;
            var hidden = Prepare(path, swap.DraftPath, mustProtect: isOlder);
            var change = CompareWithCurrent(swap.DraftPath);
            if (change.After.Catalog.IsDemo && change.Before is { Catalog.IsDemo: false } && !allowShrink)
            {
                throw new ImportException(
                    "It is demo data, and the current snapshot is not. If that is meant, give --allow-shrink."
                );
            }

            change.ThrowIfShrinking(allowShrink);
            swap.Replace(change);
            return (change, hidden);
        });
    }

    private SnapshotDiff CompareWithCurrent(string draft) =>
        SnapshotDiff.Between(snapshots.CatalogIfWhole() is null ? null : snapshots.Path, draft);

    /// <summary>Makes a draft of a verified snapshot, and returns how many people had to be left out of it.</summary>
    private int Prepare(string source, string draft, bool mustProtect)
    {
        // The copy is what is verified, since the source may still be arriving.
        var copy = $"{draft}.source.draft";
        try
        {
            File.Copy(source, copy, overwrite: true);
            File.SetAttributes(copy, FileAttributes.Normal);
            File.SetLastWriteTimeUtc(copy, time.GetUtcNow().UtcDateTime);
            Verify(copy, source);
            var toProtect = mustProtect ? RevealedBy(copy) : [];
            if (toProtect.Count == 0 && !SnapshotFile.Read(copy, Catalog.Read).NeedsMigration)
            {
                File.Move(copy, draft);
            }
            else
            {
                SnapshotRebuild.Write(copy, draft, toProtect);
            }

            return toProtect.Count;
        }
        finally
        {
            File.Delete(copy);
        }
    }

    private static void Verify(string copy, string name)
    {
        if (SnapshotFile.FindDamage(copy, isThorough: true) is { } damage)
        {
            throw new ImportException(damage.Replace(copy, name));
        }

        var isOurs = SnapshotFile.Read(copy, db =>
            Catalog.Read(db).NeedsMigration || PartsOf(db).SequenceEqual(PartsOfANewOne())
        );
        if (!isOurs)
        {
            throw new ImportException($"{name} does not have a snapshot's tables and indexes.");
        }

        if (SnapshotFile.Read(copy, PersonalData.IsStoredForTheProtected))
        {
            throw new ImportException($"{name} has personal data of protected applicants, which no import stores.");
        }
    }

    /// <summary>Those whom the other snapshot names, and the current one protects.</summary>
    private List<string> RevealedBy(string other)
    {
        try
        {
            return SnapshotFile.Read(snapshots.Path, db =>
            {
                var aliases = SnapshotFile.FormatOf(db) == 1 ? "" : "UNION SELECT id FROM main.protected_aliases";
                db.Execute("ATTACH ?1 AS other", other);
                var sql =
                    $"SELECT id FROM other.applicants WHERE NOT protected AND id IN (SELECT id FROM main.applicants WHERE protected {aliases})";
                return db.Query(sql, row => row.GetString(0)).ToList();
            });
        }
        catch (SnapshotUnavailableException e)
        {
            throw new ImportException(
                $"It cannot be known whom the current snapshot protects, so an older one will not do. {e.Message}"
            );
        }
    }

    private static List<string> PartsOf(SqliteConnection db) =>
        [.. db.Query("SELECT type || ' ' || name FROM sqlite_schema ORDER BY 1", row => row.GetString(0))];

    private static List<string> PartsOfANewOne()
    {
        using var db = new SqliteConnection("Data Source=:memory:");
        db.Open();
        db.Execute(SnapshotSchema.Tables + SnapshotSchema.Indexes);
        return PartsOf(db);
    }
}
