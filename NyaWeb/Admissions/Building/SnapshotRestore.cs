using NyaWeb.Admissions.Protections;
using NyaWeb.Admissions.Snapshots;

namespace NyaWeb.Admissions.Building;

/// <summary>Rolls back to the previous snapshot, or installs one from a file. Neither changes anything if it throws.</summary>
internal sealed class SnapshotRestore(SnapshotStore snapshots, TimeProvider time)
{
    public Action<string> Warn { get; init; } = _ => { };

    /// <summary>The file that <c>Admissions:IdKey</c> names. Null for the key in the storage folder.</summary>
    public string? IdKeyPath { get; init; }

    /// <returns>With the number of people who had to be protected in it.</returns>
    public (SnapshotDiff Change, int Protected) RollBack() => SnapshotSwap.WithLock(snapshots, time, Warn, swap =>
        {
            if (!File.Exists(snapshots.PreviousPath))
            {
                throw new SnapshotChangeException(
                    $"There is no earlier snapshot. One is kept for {SnapshotSwap.KeepEarlier.Days} days after an import, or until a rollback."
                );
            }

            RefuseIfFromTheFuture(snapshots.PreviousPath);
            var ledger = new LedgerFile(snapshots).Read();
            var rule = new ProtectionRule(snapshots, ledger, time.GetUtcNow());
            var hidden = Prepare(snapshots.PreviousPath, swap.DraftPath, snapshots.Catalog.HiddenByOperator, copy =>
                rule.ToProtectIn(copy, keepsCurrent: true) ?? throw Unsure(rule, ledger)
            );
            var change = CompareWithCurrent(swap.DraftPath);
            ledger.RolledBack = change.Before is null ? ledger.RolledBack : SnapshotId.Of(snapshots.Path);
            ledger.IsJustRolledBack = true;
            swap.PutInPlace(ledger, keepAs: change.Before is null ? null : snapshots.UndonePath);
            swap.Discard(snapshots.PreviousPath);
            return (change, hidden);
        });

    /// <summary>Takes a snapshot that was built elsewhere. Installing an older one is going back, as in a rollback.</summary>
    public (SnapshotDiff Change, int Protected) Install(string path, Overrides overrides)
    {
        if (!File.Exists(path))
        {
            throw new SnapshotChangeException($"There is no file {path}.");
        }

        return SnapshotSwap.WithLock(snapshots, time, Warn, swap =>
        {
            RefuseIfFromTheFuture(path);
            var ledger = new LedgerFile(snapshots).ReadFor(overrides.AllowUnprotect, time.GetUtcNow(), Warn);
            var rule = new ProtectionRule(snapshots, ledger, time.GetUtcNow());
            var hidden = Prepare(path, swap.DraftPath, stayHidden: [], copy =>
                rule.ToProtectIn(copy) ?? throw Unsure(rule, ledger)
            );
            var change = CompareWithCurrent(swap.DraftPath);
            var guard = new SnapshotGuard(snapshots, ledger, overrides, Warn);
            if (
                change.Added > 0
                && new ProtectList(snapshots, IdKeyPath).WhyUnsureOf(change.After.Catalog, swap.DraftPath) is { } doubt
            )
            {
                guard.LiftsProtection(doubt);
            }

            guard.Check(swap.DraftPath, change);
            if (SnapshotFile.CatalogOrNull(snapshots.RestoredPath)?.HistoryBegins < change.After.Catalog.HistoryBegins)
            {
                Warn(
                    $"{snapshots.RestoredPath} is deleted, and its history went further back. To keep that history, restore it again and import."
                );
            }

            swap.Replace(change, ledger);
            return (change, hidden);
        });
    }

    private SnapshotDiff CompareWithCurrent(string draft) =>
        SnapshotDiff.Between(snapshots.CatalogIfWhole() is null ? null : snapshots.Path, draft);

    /// <summary>Makes a draft of a verified snapshot, and returns how many people had to be protected in it.</summary>
    /// <param name="stayHidden">Ids to hide even if they have been taken off the operator's list.</param>
    private int Prepare(
        string source,
        string draft,
        IEnumerable<string> stayHidden,
        Func<string, List<string>> toProtectIn
    )
    {
        // Verifies a copy, because the source file may still be being written.
        var copy = $"{draft}.source.draft";
        try
        {
            File.Copy(source, copy, overwrite: true);
            File.SetAttributes(copy, FileAttributes.Normal);
            File.SetLastWriteTimeUtc(copy, time.GetUtcNow().UtcDateTime);
            SnapshotVerifier.Verify(copy, source);

            var toProtect = toProtectIn(copy);
            var list = new ProtectList(snapshots, IdKeyPath);
            var listed = SnapshotFile.Read(copy, list.NamedIn).Union(stayHidden).ToList();
            list.Save();
            if (toProtect.Count + listed.Count == 0 && !SnapshotFile.Read(copy, Catalog.Read).NeedsMigration)
            {
                File.Move(copy, draft);
            }
            else
            {
                SnapshotRebuild.Write(copy, draft, toProtect, listed);
            }

            return toProtect.Count;
        }
        catch (SnapshotUnavailableException e)
        {
            throw new SnapshotChangeException(
                $"{e.Message.Replace(copy, source)}\nIf it was copied here, check that the copy is complete."
            );
        }
        finally
        {
            File.Delete(copy);
        }
    }

    /// <summary>A file that cannot be read passes here, and is refused when it is verified.</summary>
    private void RefuseIfFromTheFuture(string path)
    {
        var now = time.GetUtcNow();
        if (SnapshotFile.CatalogOrNull(path)?.DataDate is { } date && date > now + Ledger.Skew)
        {
            throw new SnapshotChangeException(
                $"{path} has data from {date:u}, which is in the future. Here it is {now:u}.\nCheck the clocks of this node and of the one that built it, and then import the latest export."
            );
        }
    }

    private static SnapshotChangeException Unsure(ProtectionRule rule, Ledger ledger)
    {
        var advice = (
            ledger.LostUpTo,
            ledger.Protections.Values.Where(entry => !entry.IsAlias).MaxBy(entry => entry.Date)?.TracedTo
        ) switch
        {
            (not null, _) => "Import or install the latest export, with --allow-unprotect.",
            (_, { } searched) =>
                $"Import a corrected export, or install the snapshot {searched}, which was current before the newest import.",
            _ => "Import a corrected export instead.",
        };
        return new SnapshotChangeException($"{rule.WhyUnsure()}\n{advice}");
    }
}
