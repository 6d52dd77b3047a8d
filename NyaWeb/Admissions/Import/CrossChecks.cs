using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Building;
using NyaWeb.Admissions.Csv;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Import;

/// <summary>What can be checked only when all rows have been read.</summary>
internal sealed class CrossChecks(SnapshotDraft draft, ImportErrors errors)
{
    /// <summary>The columns that must be the same in all of an application's selection groups.</summary>
    private static readonly string[] Shared = ["priority", "eligible", "reason", .. Fields.OfApplications.Names];

    private SqliteConnection Db => draft.Db;

    /// <summary>The faulty rows are looked for only once it is known that there are some, since that is slow.</summary>
    public void OrderApplications()
    {
        try
        {
            draft.OrderApplications();
        }
        catch (SqliteException e) when (e.SqliteErrorCode == SQLitePCL.raw.SQLITE_CONSTRAINT)
        {
            NameRepeats();
            return;
        }

        // These are only suspects. A difference may come from the reason in a group's status, and that is allowed.
        var differences = Shared.Select(column => $"a.{column} IS NOT b.{column}");
        var findSuspects = $"""
            CREATE TEMP TABLE suspects AS
            SELECT (SELECT line FROM applicant_lines WHERE key = applicant), offering
            FROM applications a JOIN applications b USING (applicant, offering)
            WHERE b.selection_group > a.selection_group AND ({string.Join(" OR ", differences)})
            """;
        Db.Execute(findSuspects);
        if (Db.Number("SELECT EXISTS (SELECT 1 FROM suspects)") == 1)
        {
            NameDisagreements();
        }
    }

    /// <summary>Run before the staged rows are dropped.</summary>
    public void WarnOfPartialWithdrawals()
    {
        var sql = $"""
            SELECT s.line FROM staged_applications s CROSS JOIN applicant_keys k ON k.line = s.applicant_line
            WHERE s.struck_for = {StruckFor.Withdrawal:D} AND EXISTS (
                SELECT 1 FROM applications WHERE applicant = k.key AND offering = s.offering AND status < {Status.Declined:D})
            """;
        foreach (var line in Db.Query(sql, row => row.Long()))
        {
            const string Problem =
                "it is a withdrawal, but the application's better result in another selection group counts.";
            errors.Warn(ImportFormat.Applications.Name, line, "status", Problem);
        }
    }

    /// <summary>The messages do not quote the number: they may end up in a log.</summary>
    public void CheckIdentityNumbers(IReadOnlyDictionary<string, int> protectedNumbers)
    {
        const string Column = "identity_number";
        var file = ImportFormat.Applicants.Name;
        const string Sql = "SELECT line FROM applicants JOIN applicant_lines USING (key) WHERE identity_number = ?1";
        foreach (var (number, protectedLine) in protectedNumbers)
        {
            if (Db.Query(Sql, row => row.Int(), number) is [var line, ..])
            {
                errors.Add(
                    file,
                    line,
                    Column,
                    $"the protected applicant on line {protectedLine} has the same number, so this row would reveal them."
                );
            }
        }

        const string Repeated = """
            SELECT max(line), min(line) FROM applicants JOIN applicant_lines USING (key) WHERE identity_number IN (
                SELECT identity_number FROM applicants WHERE identity_number NOT NULL GROUP BY 1 HAVING count(*) > 1)
            GROUP BY identity_number ORDER BY 1
            """;
        foreach (var (line, first) in Db.Query(Repeated, row => (row.Long(), row.Long())))
        {
            errors.Warn(file, line, Column, $"it is also on line {first}, under another id. Is it one person?");
        }
    }

    private void NameRepeats()
    {
        const string Repeats = """
            SELECT max(line), min(line), selection_group FROM staged_applications
            GROUP BY applicant_line, offering, selection_group HAVING count(*) > 1 ORDER BY 1
            """;
        foreach (var (line, first, group) in Db.Query(Repeats, row => (row.Long(), row.Long(), row.Text())))
        {
            var inGroup = group == "" ? "" : $" in group {group}";
            errors.Add(
                ImportFormat.Applications.Name,
                line,
                "offering",
                $"this applicant's application to this offering{inGroup} is already on line {first}."
            );
        }
    }

    private void NameDisagreements()
    {
        var firstDifference = string.Concat(
            Shared.Select(column => $" WHEN row.{column} IS NOT first.{column} THEN '{column}'")
        );
        var disagreements = $"""
            SELECT row.line, first.line, CASE {firstDifference} END AS difference
            FROM (
                SELECT *, min(line) OVER (PARTITION BY applicant_line, offering) AS first_line FROM staged_applications
                WHERE (applicant_line, offering) IN suspects) AS row
            JOIN staged_applications first ON first.line = row.first_line
            WHERE difference NOT NULL ORDER BY 1
            """;
        foreach (var (line, first, column) in Db.Query(disagreements, row => (row.Long(), row.Long(), row.Text())))
        {
            errors.Add(
                ImportFormat.Applications.Name,
                line,
                column,
                $"it differs from line {first}, which is the same application in another selection group."
            );
        }
    }
}
