using Microsoft.Data.Sqlite;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Import;

/// <summary>
/// Builds a snapshot beside the current one and renames it into place. Until that one step, whatever happens
/// (an error, a full disk, a kill) leaves the current snapshot as it was.
/// </summary>
internal sealed class Importer(Snapshots snapshots, TimeProvider time, Action<string> progress)
{
    private const int ConstraintFailed = 19;

    /// <exception cref="ImportException">Nothing was changed.</exception>
    public void Import(string folder, bool isDemo = false)
    {
        if (!Directory.Exists(folder))
        {
            throw new ImportException($"There is no folder {folder}.");
        }

        using var turn = TakeTurn();
        var draft = $"{snapshots.Path}.draft";
        try
        {
            File.Delete(draft);
            Build(folder, draft, isDemo);
            using (var file = new FileStream(draft, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite))
            {
                file.Flush(flushToDisk: true);
            }

            File.Move(draft, snapshots.Path, overwrite: true);
        }
        catch (Exception e) when (e is SqliteException or IOException or UnauthorizedAccessException)
        {
            throw new ImportException(
                $"The snapshot could not be written to {Path.GetDirectoryName(draft)}. Is the disk full? {e.Message}"
            );
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>The system drops the lock when the process ends, however it ends.</summary>
    private FileStream TakeTurn()
    {
        try
        {
            return new($"{snapshots.Path}.lock", FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new ImportException($"The import cannot start. Is another one running? {e.Message}");
        }
    }

    private void Build(string folder, string draft, bool isDemo)
    {
        // Every header is looked at before any row, so that a slip in the last file is not found after the long ones.
        var errors = new ImportErrors();
        var tables = ExportFormat
            .All.Select(file => CsvTable.Open(folder, file, errors, progress))
            .OfType<CsvTable>()
            .ToList();
        try
        {
            errors.ThrowIfAny();
            using var db = new SqliteConnection(
                new SqliteConnectionStringBuilder { DataSource = draft, Pooling = false }.ToString()
            );
            db.Open();

            // No journal: a draft that fails is thrown away.
            db.Execute(
                $"PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -16384; PRAGMA threads = 1; BEGIN; {SnapshotSchema.Tables}"
            );
            Fill(db, folder, tables, errors);
            progress("Building indexes");
            IndexApplications(db, errors);
            errors.ThrowIfAny();
            db.Execute(SnapshotSchema.Indexes);
            db.Execute("INSERT INTO about VALUES (?1, ?2)", time.GetUtcNow().ToUnixTimeSeconds(), isDemo);
            db.Execute($"PRAGMA user_version = {SnapshotSchema.Version}; COMMIT");
        }
        finally
        {
            tables.ForEach(table => table.Dispose());
        }
    }

    private void Fill(SqliteConnection db, string folder, List<CsvTable> tables, ImportErrors errors)
    {
        var catalog = new CatalogImport(db);
        var applicants = new ApplicantImport(db, catalog, folder, time.GetUtcNow().Year);
        Action<CsvTable>[] steps =
        [
            catalog.Universities,
            catalog.Departments,
            catalog.Rounds,
            catalog.Offerings,
            applicants.Applicants,
            applicants.Applications,
            applicants.Merits,
            applicants.Documents,
        ];
        foreach (var (table, step) in tables.Zip(steps))
        {
            step(table);
            if (table is { RowsRead: 0 } && table.File == ExportFormat.Universities)
            {
                errors.Add(table.File.Name, null, null, "it has no rows, so nobody could sign in with any rights.");
            }
        }
    }

    private static void IndexApplications(SqliteConnection db, ImportErrors errors)
    {
        try
        {
            db.Execute(SnapshotSchema.ApplicationsByApplicant);
        }
        catch (SqliteException e) when (e.SqliteErrorCode == ConstraintFailed)
        {
            var repeats = db.Query(
                "SELECT max(key), min(key) FROM applications WHERE applicant NOTNULL AND offering NOTNULL GROUP BY applicant, offering HAVING count(*) > 1 ORDER BY 1",
                row => (Line: row.GetInt64(0), First: row.GetInt64(1))
            );
            foreach (var (line, first) in repeats)
            {
                errors.Add(
                    ExportFormat.Applications.Name,
                    line,
                    "offering",
                    $"the applicant's application to it is already on line {first}."
                );
            }
        }
    }
}
