using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Csv;
using NyaWeb.Admissions.Protections;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Settings;

namespace NyaWeb.Admissions.Import.NyaReports;

/// <summary>Reads a folder of NyA's reports into a draft, as <see cref="ExportReader"/> does an export.</summary>
internal sealed class ReportReader : IDisposable
{
    private readonly SqliteConnection _draft;
    private readonly ImportErrors _errors;
    private readonly Action<string> _progress;
    private readonly IdKey _key;

    private readonly Headings _headings = new();
    private readonly Courses _courses = new();
    private readonly OddRows _oddRows;
    private readonly ReportRows _rows;
    private readonly ReportOfferings _offerings;
    private readonly ReportApplicants _applicants;
    private readonly ReportApplications _applications;

    /// <summary>Made from everything that decides the snapshot's content.</summary>
    private readonly SnapshotId _id = new();
    private int _rowsInAll;

    public ReportReader(SqliteConnection draft, ImportErrors errors, Action<string> progress, DateOnly today, IdKey key)
    {
        (_draft, _errors, _key) = (draft, errors, key);
        _progress = line => progress(Printable.Line(line));
        _oddRows = new OddRows(errors);
        _rows = new ReportRows(_headings, errors, _oddRows, _progress);
        _offerings = new ReportOfferings(_courses, errors);
        _applicants = new ReportApplicants(draft, key, _oddRows, today);
        _applications = new ReportApplications(draft, errors, _oddRows);
    }

    /// <param name="mayUnprotect">Whether the operator has given <c>--allow-unprotect</c>.</param>
    /// <exception cref="ImportException">The reports cannot be imported.</exception>
    public StagedData Read(string path, OldReportRule rule, ProtectList listed, bool mayUnprotect)
    {
        var folder = ReportFolder.Find(path, _errors);
        ReadSideFile(folder.Root, Headings.File, _headings.Read);
        ReadSideFile(folder.Root, Courses.File, _courses.Read);

        var reports = ReadReports(folder, rule);
        _offerings.CheckCourses(folder.Root);
        _oddRows.EndAll(_rowsInAll, _applicants.Count);
        _errors.ThrowIfAny();

        _offerings.Store(_draft, folder.Rounds);
        if (_courses.Unused.Count > 0)
        {
            _progress(
                $"{Courses.File.Name}: no report has the course on these lines: {string.Join(", ", _courses.Unused)}"
            );
        }

        var kept = mayUnprotect ? [] : _applicants.KeepProtected(rule, reports);
        if (kept.Count > 0)
        {
            _progress(
                $"{kept.Count} applicants stay protected, because they are only in reports from before their protection."
            );
        }

        kept.Order(StringComparer.Ordinal).Concat([reports.ContentId, _key.Fingerprint]).ToList().ForEach(_id.Add);
        return new StagedData(_id.ToString(), reports.Modified, reports, _applicants.Protect(listed))
        {
            Reports = new ReportOrigin(_key.Fingerprint, _rows.HasProtectionColumn == true),
        };
    }

    public void Dispose()
    {
        _applicants.Dispose();
        _applications.Dispose();
    }

    /// <summary>A fault in one of these would only give misleading errors in the reports, so it ends the import.</summary>
    private void ReadSideFile(string folder, CsvFile file, Action<CsvTable> read)
    {
        if (!ImportFolder.Has(folder, file))
        {
            if (file == Headings.File && ImportFolder.AdviceOnOtherForms(folder, file) is { } advice)
            {
                _errors.Add(file.Name, null, null, $"the file is missing. {advice}");
            }

            return;
        }

        var errorsBefore = _errors.Count;
        using var table = CsvTable.Open(() => ImportFolder.Find(folder, file), file, _errors, _ => { });
        if (table is not null)
        {
            read(table);
            _id.Add(file.Name);
            _id.Add(ContentIdOf(file.Name, table.Source));
        }

        if (_errors.Count > errorsBefore)
        {
            _errors.ThrowIfAny();
        }
    }

    /// <summary>Reads the latest round first, and its newest report first. Returns all the reports as one file.</summary>
    private SourceFile ReadReports(ReportFolder folder, OldReportRule rule)
    {
        List<SourceFile> parts = [];
        foreach (var round in folder.Rounds.Reverse())
        {
            _applications.BeginRound();
            var reports = folder.Reports.Where(report => report.Round == round.Code);
            foreach (var report in reports.OrderByDescending(report => File.GetLastWriteTimeUtc(report.Path)))
            {
                if (ReadReport(report, rule) is { } file)
                {
                    _id.Add($"{round.Code} {file.ContentId}");
                    parts.Add(file);
                }
            }
        }

        // Renaming a report or its round must not make it new to the ledger.
        var together = new SnapshotId();
        parts.Select(part => part.ContentId).Order(StringComparer.Ordinal).ToList().ForEach(together.Add);
        var newest = parts.Select(part => part.Modified).DefaultIfEmpty().Max();
        return new SourceFile("newest report", together.ToString(), newest) { Parts = parts };
    }

    /// <summary>Null if it cannot be read.</summary>
    private SourceFile? ReadReport(ReportFile report, OldReportRule rule)
    {
        try
        {
            using var file = new WatchedFile(report.Path);
            var source = new SourceFile(report.Name, ContentIdOf(report.Name, file), file.Modified);
            _applicants.BeginReport(rule.DateOf(source));
            var count = _rows.Of(report, file).Count(row => Add(row, report.Round));
            _progress($"{report.Name}: {count} rows");
            if (count == 0 && _errors.Count == 0)
            {
                _errors.Warn(report.Name, null, null, "it has a header, but no applications.");
            }

            _rowsInAll += count;
            _oddRows.EndReport(count, _applicants.CountInReport);
            return file.IsTouched ? throw WatchedFile.Changed(report.Name) : source;
        }
        catch (Exception e) when (e is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            _errors.Add(report.Name, null, null, e.Message);
            return null;
        }
    }

    /// <summary>False for a row that is no application, such as a total under the others.</summary>
    private bool Add(ReportRow row, string round)
    {
        if (row["priority"] + row["status"] == "" && _applicants.UsableNumber(row["identity_number"]) is null)
        {
            _oddRows.Add(Oddity.Note, row, "the row has no priority, result or identity number.");
            return false;
        }

        if (row["course"] == "")
        {
            // The row may still say that its person is protected.
            _applicants.Add(row, round);
            _oddRows.Add(Oddity.NoCourse, row, "it is empty.");
        }
        else if (_offerings.Find(row, round) is var (key, code))
        {
            _applications.Add(row, _applicants.Add(row, $"{round}|{code}"), key);
        }

        return true;
    }

    private static string ContentIdOf(string name, WatchedFile file)
    {
        using (var content = file.OpenForId())
        {
            content.CopyTo(Stream.Null);
        }

        return file.IsTouched ? throw WatchedFile.Changed(name) : file.ContentId;
    }
}
