using NyaWeb.Admissions.Snapshots;

namespace NyaWeb.Admissions.Building;

/// <summary>Rolls back to the previous snapshot, or installs one from a file. Neither changes anything if it throws.</summary>
internal sealed class SnapshotRestore(SnapshotStore snapshots, TimeProvider time)
{
    public Action<string> Warn { get; init; } = _ => { };

    /// <returns>With the number of people who had to be protected in it.</returns>
    public (SnapshotDiff Change, int Protected) RollBack() => SnapshotSwap.WithLock(snapshots, time, swap =>
        {
            if (!File.Exists(snapshots.PreviousPath))
            {
                throw new ImportException(
                    $"There is no earlier snapshot. One is kept for {SnapshotSwap.KeepEarlier.Days} days after an import, or until a rollback."
                );
            }

            var rule = new ProtectionRule(snapshots);
            List<string> ToProtectIn(string copy)
            {
                var byTheRule = rule.ToProtectIn(copy) ?? throw Unsure(rule);
                return [.. byTheRule.Union(rule.ProtectedNowIn(copy))];
            }

            var hidden = Prepare(snapshots.PreviousPath, swap.DraftPath, ToProtectIn);
            var change = CompareWithCurrent(swap.DraftPath);
            var rolledBack = change.Before is null ? rule.Newest.RolledBack : SnapshotId.Of(snapshots.Path);
            swap.PutInPlace(
                rule.Newest with
                {
                    RolledBack = rolledBack,
                },
                keepAs: change.Before is null ? null : snapshots.UndonePath
            );
            File.Delete(snapshots.PreviousPath);
            return (change, hidden);
        });

    /// <summary>Takes a snapshot that was built elsewhere. Installing an older one is going back, as in a rollback.</summary>
    public (SnapshotDiff Change, int Protected) Install(string path, Overrides overrides)
    {
        if (!File.Exists(path))
        {
            throw new ImportException($"There is no file {path}.");
        }

        return SnapshotSwap.WithLock(snapshots, time, swap =>
        {
            var rule = new ProtectionRule(snapshots);

            // --allow-unprotect overrides a lost note. It never lets a snapshot show someone who is known to be
            // protected.
            var isVouchedFor = overrides.AllowUnprotect && rule.Newest.Protected is null;
            var hidden = Prepare(path, swap.DraftPath, copy =>
                rule.ToProtectIn(copy) ?? (isVouchedFor ? [] : throw Unsure(rule))
            );
            var change = CompareWithCurrent(swap.DraftPath);
            new SnapshotGuard(snapshots, rule.Newest, overrides, Warn).Check(swap.DraftPath, change);
            swap.Replace(change, rule.After(swap.DraftPath, change, isVouchedFor));
            return (change, hidden);
        });
    }

    private SnapshotDiff CompareWithCurrent(string draft) =>
        SnapshotDiff.Between(snapshots.CatalogIfWhole() is null ? null : snapshots.Path, draft);

    /// <summary>Makes a draft of a verified snapshot, and returns how many people had to be protected in it.</summary>
    private int Prepare(string source, string draft, Func<string, List<string>> toProtectIn)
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
        catch (SnapshotUnavailableException e)
        {
            throw new ImportException(
                $"{e.Message.Replace(copy, source)}\nIf it was copied here, check that the copy is complete."
            );
        }
        finally
        {
            File.Delete(copy);
        }
    }

    private static ImportException Unsure(ProtectionRule rule)
    {
        var advice = rule.Newest switch
        {
            { Protected: null } => "Import or install the latest export, with --allow-unprotect.",
            { TracedTo: { } traced } =>
                $"Import a corrected export, or install the snapshot {traced}, which was current before the newest import.",
            _ => "Import a corrected export instead.",
        };
        return new ImportException($"{rule.WhyUnsure()}\n{advice}");
    }
}
