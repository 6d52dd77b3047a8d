using NyaWeb.Admissions.Building;
using NyaWeb.Admissions.Csv;
using NyaWeb.Admissions.History;
using NyaWeb.Admissions.Protections;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Settings;

namespace NyaWeb.Admissions.Import;

/// <summary>Makes a snapshot of an export, says what it changes, and swaps it in unless that looks like a loss.</summary>
internal sealed class Importer(SnapshotStore snapshots, TimeProvider time, Action<string> progress)
{
    public Action<string> Warn { get; init; } = _ => { };

    public Overrides Overrides { get; init; }

    /// <exception cref="SnapshotChangeException">Nothing was changed.</exception>
    public SnapshotDiff Import(string folder, bool isDemo = false)
    {
        ImportFolder.Require(folder);
        return SnapshotSwap.WithLock(snapshots, time, Warn, swap =>
        {
            var (change, ledger) = BuildAndCompare(folder, swap.DraftPath, isDemo, isDryRun: false);
            swap.Replace(change, ledger);
            if (!isDemo)
            {
                swap.Discard(snapshots.RestoredPath);
            }

            return change;
        });
    }

    /// <summary>Does all but the swap, in a file of its own that it deletes.</summary>
    /// <exception cref="SnapshotChangeException">An import would be refused.</exception>
    public SnapshotDiff DryRun(string folder, string scratchFolder)
    {
        ImportFolder.Require(folder);
        var draft = Path.Combine(scratchFolder, $"{Path.GetRandomFileName()}.draft");

        // Keeping the draft open stops an import from deleting it as abandoned.
        using var claim = new FileStream(draft, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.ReadWrite);
        try
        {
            return SnapshotSwap.Writing(scratchFolder, () =>
                BuildAndCompare(folder, draft, isDemo: false, isDryRun: true).Change
            );
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private (SnapshotDiff Change, Ledger Ledger) BuildAndCompare(
        string folder,
        string draft,
        bool isDemo,
        bool isDryRun
    )
    {
        // The current snapshot is checked in parallel, since that is slow and is needed only at the end.
        var current = Task.Run(snapshots.CatalogIfWhole);
        var ledger = Build(folder, draft, isDemo, current, isDryRun);
        var change = SnapshotDiff.Between(current.Result is null ? null : snapshots.Path, draft);
        foreach (var line in change.Describe())
        {
            progress(Printable.Line(line));
        }

        var rule = new ProtectionRule(snapshots, ledger, time.GetUtcNow());
        var guard = new SnapshotGuard(snapshots, ledger, Overrides, Warn);
        var stillProtected = rule.ToProtectIn(draft);
        if (stillProtected is null)
        {
            guard.LiftsProtection(rule.WhyUnsure());
        }
        else if (stillProtected.Count > 0)
        {
            // Refusing the file that is being served would hide nobody, and would only stop the other files' news.
            var isServed = change.Before?.Catalog.ApplicantsFile.Id == change.After.Catalog.ApplicantsFile.Id;
            var report = isServed && change.NoLongerProtected == 0 ? Warn : guard.LiftsProtection;
            report(
                $"These files name {stillProtected.Count} of the protected applicants. Their applicants.csv is from {change.After.Catalog.ApplicantsFile.Date:u}, which is no newer than the data that protected them."
            );
        }

        guard.Check(draft, change);
        if (change is { NoLongerProtected: > 0, Before.Catalog.IsDemo: false })
        {
            Warn(
                $"{ImportFormat.Applicants.Name}, column protected: {change.NoLongerProtected} applicants who were protected no longer are."
            );
        }

        return (change, ledger);
    }

    private Ledger Build(string folder, string path, bool isDemo, Task<Catalog?> current, bool isDryRun)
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
            var file = tables[ImportFormat.Applicants].Source;

            // Files from the future may mean that it is our clock that is behind. Then the ledger's dates must stay.
            var present = file.Modified > now ? file.Modified : now;
            var ledger = new LedgerFile(snapshots).ReadFor(Overrides.AllowUnprotect, present, Warn, isDryRun);
            var dated = ledger.Date(file, id, now, isVouchedFor: Overrides.AllowUnprotect);
            draft.Commit(id, now, dataDate, dated, applicants.Protected.TraceTo(earlier, draft.Db), isDemo);
            return ledger;
        }
        finally
        {
            File.Delete(migrated);
            errors.SumUpWarnings();
        }
    }
}
