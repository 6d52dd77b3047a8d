using NyaWeb.Admissions.Building;
using NyaWeb.Admissions.Csv;
using NyaWeb.Admissions.History;
using NyaWeb.Admissions.Import.NyaReports;
using NyaWeb.Admissions.Protections;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Settings;

namespace NyaWeb.Admissions.Import;

/// <summary>The stages of one import that come before the swap: read, build, history, protection and guard.</summary>
internal sealed class ImportStages(
    SnapshotStore snapshots,
    TimeProvider time,
    Overrides overrides,
    Action<string> progress,
    Action<string> warn
)
{
    private readonly ImportErrors _errors = new(warn);

    /// <summary>Null if it is missing or damaged. That check is slow, so it runs while the files are read.</summary>
    private readonly Task<Catalog?> _current = Task.Run(snapshots.CatalogIfWhole);

    public bool IsDemo { get; init; }

    public bool IsDryRun { get; init; }

    /// <inheritdoc cref="Importer.IdKeyPath"/>
    public string? IdKeyPath { get; init; }

    /// <summary>Leaves a snapshot at <paramref name="draftPath"/> that may replace the current one.</summary>
    /// <exception cref="SnapshotChangeException">The import is refused.</exception>
    public (SnapshotDiff Change, Ledger Ledger) Run(string folder, string draftPath)
    {
        var migratedPath = $"{draftPath}.migrated.draft";
        try
        {
            using var draft = new SnapshotDraft(draftPath);
            var listed = new ProtectList(snapshots, IdKeyPath);
            var data = Read(folder, draft, listed);
            Build(draft, data);

            var now = time.GetUtcNow();
            var dataDate = data.Modified < now ? data.Modified : now;
            AddHistory(draft, data, dataDate, now, migratedPath);
            var (ledger, applicants, before) = AddProtection(draft, data, now);
            draft.Commit(data.Id, now, dataDate, applicants, before, data.Reports, IsDemo);
            draft.Dispose();

            var change = Guard(draftPath, data, ledger, listed);

            if (!IsDryRun)
            {
                Save(listed, data);
            }

            return (change, ledger);
        }
        finally
        {
            File.Delete(migratedPath);
            _errors.SumUpWarnings();
        }
    }

    /// <summary>Comes last, so that a refused import does not put a new key in the place of a lost one.</summary>
    private void Save(ProtectList listed, StagedData data)
    {
        listed.Save();
        if (data.Reports is not null && listed.Key.IsNew)
        {
            listed.Key.Save();
            progress($"Made {listed.Key.Path}. Back it up, because the applicants' ids depend on it.");
        }
    }

    private StagedData Read(string folder, SnapshotDraft draft, ProtectList listed)
    {
        var now = time.GetUtcNow();
        var today = DateOnly.FromDateTime(now.UtcDateTime);
        if (!ImportFolder.HasReports(folder))
        {
            return new ExportReader(draft.Db, _errors, progress, today).Read(folder, listed);
        }

        using var reports = new ReportReader(draft.Db, _errors, progress, today, listed.Key);
        var rule = new OldReportRule(snapshots, new LedgerFile(snapshots).Read(), now);
        return reports.Read(folder, rule, listed, overrides.AllowUnprotect);
    }

    private void Build(SnapshotDraft draft, StagedData data)
    {
        progress("Sorting and indexing");
        var checks = new CrossChecks(draft, _errors);
        draft.OrderApplicants();
        checks.OrderApplications();
        _errors.ThrowIfAny();
        checks.WarnOfPartialWithdrawals();
        draft.Index();
        checks.CheckIdentityNumbers(data.Protected.Numbers);
        _errors.ThrowIfAny();
    }

    private void AddHistory(
        SnapshotDraft draft,
        StagedData data,
        DateTimeOffset dataDate,
        DateTimeOffset now,
        string migratedPath
    )
    {
        var dates = new HistoryDates(draft.Db, data.Modified, now);
        if (IsDemo)
        {
            DemoHistory.Write(draft.Db, dataDate);
        }
        else if (HistorySource.Find(snapshots, _current.Result, warn) is { } source)
        {
            source.AttachTo(draft, migratedPath);
            HistoryUpdate.Run(
                draft.Db,
                dates,
                isSameExport: source.Catalog.Id == data.Id,
                data.Protected.Numbers,
                warn
            );
        }
        else
        {
            dates.Begin();
        }
    }

    /// <summary>Dates the data by the ledger, and looks for its protected applicants in the snapshot before it.</summary>
    private (Ledger Ledger, ProtectionSource Applicants, Predecessor? Before) AddProtection(
        SnapshotDraft draft,
        StagedData data,
        DateTimeOffset now
    )
    {
        // Files from the future may mean that it is our clock that is behind. Then the ledger's dates must stay.
        var present = data.Applicants.Modified > now ? data.Applicants.Modified : now;
        var ledger = new LedgerFile(snapshots).ReadFor(overrides.AllowUnprotect, present, warn, IsDryRun);
        var applicants = ledger.Date(data.Applicants, data.Id, now, isVouchedFor: overrides.AllowUnprotect);

        var earlier = SnapshotSwap.IsWorthKeeping(_current.Result, data.Id) ? snapshots.Path : snapshots.PreviousPath;
        return (ledger, applicants, data.Protected.FindAliasesIn(earlier, draft.Db));
    }

    /// <summary>Says what the draft changes, and refuses it if that looks like a loss or lifts a protection too soon.</summary>
    private SnapshotDiff Guard(string draftPath, StagedData data, Ledger ledger, ProtectList listed)
    {
        var change = SnapshotDiff.Between(_current.Result is null ? null : snapshots.Path, draftPath);
        foreach (var line in change.Describe())
        {
            progress(Printable.Line(line));
        }

        if (change.After.Catalog.HiddenByOperator.Count is > 0 and var hidden)
        {
            progress($"{hidden} of the protected are hidden by 'NyaWeb protect'. This data does not protect them.");
        }

        var rule = new ProtectionRule(snapshots, ledger, time.GetUtcNow());
        var guard = new SnapshotGuard(snapshots, ledger, overrides, warn);
        var stillProtected = rule.ToProtectIn(draftPath);
        if (stillProtected is null)
        {
            guard.LiftsProtection(rule.WhyUnsure());
        }
        else if (stillProtected.Count > 0)
        {
            // Refusing the file that is being served would hide nobody, and would only stop the other files' news.
            var file = change.After.Catalog.ProtectionSource;
            var isServed = change.Before?.Catalog.ProtectionSource.Id == file.Id;
            var report = isServed && change.NoLongerProtected == 0 ? warn : guard.LiftsProtection;
            report(
                $"These files name {stillProtected.Count} of the protected applicants. Their {data.Applicants.Name} is from {file.Date:u}, which is no newer than the data that protected them."
            );
        }

        if (change.Added > 0 && listed.WhyUnsureOf(change.After.Catalog, draftPath) is { } doubt)
        {
            guard.LiftsProtection(doubt);
        }

        guard.Check(draftPath, change);
        if (change is { NoLongerProtected: > 0, Before.Catalog.IsDemo: false })
        {
            var isByTheColumn = data.Reports is null && change.Before.Catalog.HiddenByOperator.Count == 0;
            var source = isByTheColumn ? $"{data.Applicants.Name}, column protected: " : "";
            warn($"{source}{change.NoLongerProtected} applicants who were protected no longer are.");
        }

        return change;
    }
}
