using NyaWeb.Admissions.Building;
using NyaWeb.Admissions.Csv;
using NyaWeb.Admissions.History;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Settings;

namespace NyaWeb.Admissions.Import;

/// <summary>Makes a snapshot of an export, says what it changes, and swaps it in unless that looks like a loss.</summary>
internal sealed class Importer(SnapshotStore snapshots, TimeProvider time, Action<string> progress)
{
    public Action<string> Warn { get; init; } = _ => { };

    public Overrides Overrides { get; init; }

    /// <exception cref="ImportException">Nothing was changed.</exception>
    public SnapshotDiff Import(string folder, bool isDemo = false)
    {
        ImportFolder.Require(folder);
        return SnapshotSwap.WithLock(snapshots, time, swap =>
        {
            var (change, newest) = BuildAndCompare(folder, swap.DraftPath, isDemo);
            swap.Replace(change, newest);
            if (!isDemo)
            {
                File.Delete(snapshots.RestoredPath);
            }

            return change;
        });
    }

    /// <summary>Does all but the swap, in a file of its own that it deletes.</summary>
    /// <exception cref="ImportException">An import would be refused.</exception>
    public SnapshotDiff DryRun(string folder, string scratchFolder)
    {
        ImportFolder.Require(folder);
        var draft = Path.Combine(scratchFolder, $"{Path.GetRandomFileName()}.draft");

        // Keeping the draft open stops an import from deleting it as abandoned.
        using var claim = new FileStream(draft, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.ReadWrite);
        try
        {
            return SnapshotSwap.Writing(scratchFolder, () => BuildAndCompare(folder, draft, isDemo: false).Change);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private (SnapshotDiff Change, NewestData Newest) BuildAndCompare(string folder, string draft, bool isDemo)
    {
        // The current snapshot is checked in parallel, since that is slow and is needed only at the end.
        var current = Task.Run(snapshots.CatalogIfWhole);
        Build(folder, draft, isDemo, current);
        var change = SnapshotDiff.Between(current.Result is null ? null : snapshots.Path, draft);
        foreach (var line in change.Describe())
        {
            progress(Printable.Line(line));
        }

        var rule = new ProtectionRule(snapshots);
        var guard = new SnapshotGuard(snapshots, rule.Newest, Overrides, Warn);
        var stillProtected = rule.ToProtectIn(draft);
        if (stillProtected is null)
        {
            guard.LiftsProtection(rule.WhyUnsure());
        }
        else if (stillProtected.Count > 0)
        {
            guard.LiftsProtection(
                $"These files name {stillProtected.Count} of the protected applicants, and are no newer than the node's newest data, from {rule.Newest.DataDate:u}."
            );
        }

        guard.Check(draft, change);
        if (change is { NoLongerProtected: > 0, Before.Catalog.IsDemo: false })
        {
            Warn(
                $"{ImportFormat.Applicants.Name}, column protected: {change.NoLongerProtected} applicants who were protected no longer are."
            );
        }

        return (change, rule.AfterImport(draft, change, Overrides.AllowUnprotect));
    }

    private void Build(string folder, string path, bool isDemo, Task<Catalog?> current)
    {
        var errors = new ImportErrors(Warn);
        var migrated = $"{path}.migrated.draft";
        using var tables = new ImportTables(folder, errors, progress);
        try
        {
            using var draft = new SnapshotDraft(path);
            var applicants = new ApplicantImport(draft.Db, DateOnly.FromDateTime(time.GetUtcNow().UtcDateTime));
            var id = tables.Read(idSoFar =>
            {
                var catalog = new CatalogImport(draft.Db);
                catalog.Read(tables, errors);
                applicants.Applicants(tables[ImportFormat.Applicants]);
                new ApplicationImport(draft.Db, catalog, applicants).Applications(tables[ImportFormat.Applications]);
                applicants.Merits(tables[ImportFormat.Merits]);
                using var files = new DocumentFiles(draft.Db, folder, idSoFar);
                applicants.Documents(tables[ImportFormat.Documents], files);
            });

            applicants.ForgetIds();
            progress("Sorting and indexing");
            var checks = new CrossChecks(draft, errors);
            draft.OrderApplicants();
            checks.OrderApplications();
            errors.ThrowIfAny();
            checks.WarnOfPartialWithdrawals();
            draft.Index();
            checks.CheckIdentityNumbers(applicants.Protected.Numbers);
            errors.ThrowIfAny();

            var now = time.GetUtcNow();
            var dataDate = tables.LastModified < now ? tables.LastModified : now;
            var dates = new HistoryDates(draft.Db, tables.LastModified, now);
            if (isDemo)
            {
                DemoHistory.Write(draft.Db, dataDate);
            }
            else if (HistorySource.Find(snapshots, current.Result, Warn) is { } source)
            {
                source.AttachTo(draft, migrated);
                HistoryUpdate.Run(draft.Db, dates, isSameExport: source.Catalog.Id == id, applicants.Protected.Numbers);
            }
            else
            {
                dates.Begin();
            }

            var earlier = SnapshotSwap.IsWorthKeeping(current.Result, id) ? snapshots.Path : snapshots.PreviousPath;
            draft.Commit(id, now, dataDate, applicants.Protected.TraceTo(earlier, draft), isDemo);
        }
        finally
        {
            File.Delete(migrated);
            errors.SumUpWarnings();
        }
    }
}
