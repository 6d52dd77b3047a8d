using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Building;
using NyaWeb.Admissions.Csv;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Settings;

namespace NyaWeb.Admissions.Import;

/// <summary>Makes a snapshot of an export, says what it changes, and swaps it in unless that looks like a loss.</summary>
internal sealed class Importer(SnapshotStore snapshots, TimeProvider time, Action<string> progress)
{
    public Action<string> Warn { get; init; } = _ => { };

    public bool AllowShrink { get; init; }

    /// <exception cref="ImportException">Nothing was changed.</exception>
    public SnapshotDiff Import(string folder, bool isDemo = false)
    {
        ImportFolder.Require(folder);
        return SnapshotSwap.WithLock(snapshots, time, swap =>
        {
            var change = BuildAndCompare(folder, swap.DraftPath, isDemo);
            swap.Replace(change);
            return change;
        });
    }

    /// <summary>Does all but the swap, in a file of its own that it deletes.</summary>
    /// <exception cref="ImportException">An import would be refused.</exception>
    public SnapshotDiff DryRun(string folder, string scratchFolder)
    {
        ImportFolder.Require(folder);
        var draft = Path.Combine(scratchFolder, $"{Path.GetRandomFileName()}.draft");
        try
        {
            return SnapshotSwap.Writing(scratchFolder, () => BuildAndCompare(folder, draft, isDemo: false));
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private SnapshotDiff BuildAndCompare(string folder, string draft, bool isDemo)
    {
        Build(folder, draft, isDemo);
        var change = SnapshotDiff.Between(snapshots.Path, draft);
        foreach (var line in change.Describe())
        {
            progress(Printable.Line(line));
        }

        if (change.Before is null && !snapshots.IsMissing)
        {
            Warn("The current snapshot cannot be read, so nothing guards against a loss.");
        }

        if (change is { NoLongerProtected: > 0, Before.Catalog.IsDemo: false })
        {
            Warn(
                $"{ImportFormat.Applicants.Name}, column protected: {change.NoLongerProtected} applicants who were protected no longer are."
            );
        }

        change.ThrowIfShrinking(AllowShrink);
        return change;
    }

    private void Build(string folder, string path, bool isDemo)
    {
        // Every header is looked at before any row, so that a slip in the last file is not found after the long ones.
        var errors = new ImportErrors(Warn);
        var tables = ImportFormat
            .All.Select(file => CsvTable.Open(() => ImportFolder.Find(folder, file), file, errors, progress))
            .OfType<CsvTable>()
            .ToList();
        try
        {
            errors.ThrowIfAny();
            var id = new SnapshotId();
            tables.ForEach(table => id.AddFile(table.Path));

            using var draft = new SnapshotDraft(path);
            var protectedNumbers = Fill(draft.Db, new DocumentFiles(draft.Db, folder, id), tables, errors);
            errors.ThrowIfAny();

            progress("Sorting and indexing");
            var checks = new CrossChecks(draft, errors);
            draft.OrderApplicants();
            checks.OrderApplications();
            errors.ThrowIfAny();
            draft.Index();
            checks.CheckIdentityNumbers(protectedNumbers);
            errors.ThrowIfAny();

            checks.NoteAliases(protectedNumbers, [snapshots.Path, snapshots.PreviousPath]);
            draft.Commit(id.ToString(), time.GetUtcNow(), isDemo);
        }
        finally
        {
            errors.SumUpWarnings();
            tables.ForEach(table => table.Dispose());
        }
    }

    /// <summary>Returns the protected applicants' identity numbers with their lines, which are kept only in memory.</summary>
    private Dictionary<string, int> Fill(
        SqliteConnection db,
        DocumentFiles files,
        List<CsvTable> tables,
        ImportErrors errors
    )
    {
        CsvTable Table(CsvFile file) => tables.Single(table => table.File == file);

        var catalog = new CatalogImport(db);
        catalog.Universities(Table(ImportFormat.Universities));
        if (Table(ImportFormat.Universities).RowsRead == 0)
        {
            errors.Add(
                ImportFormat.Universities.Name,
                null,
                null,
                "it has no rows, so nobody could sign in with any rights."
            );
        }

        catalog.Departments(Table(ImportFormat.Departments));
        catalog.Rounds(Table(ImportFormat.Rounds));
        catalog.Offerings(Table(ImportFormat.Offerings));

        var applicants = new ApplicantImport(db, DateOnly.FromDateTime(time.GetUtcNow().UtcDateTime));
        applicants.Applicants(Table(ImportFormat.Applicants));
        new ApplicationImport(db, catalog, applicants).Applications(Table(ImportFormat.Applications));
        applicants.Merits(Table(ImportFormat.Merits));
        using (files)
        {
            applicants.Documents(Table(ImportFormat.Documents), files);
        }

        return applicants.ProtectedNumbers;
    }
}
