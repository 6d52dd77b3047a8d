using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Csv;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Import;

/// <summary>Reads applications: a row for each selection group that the applicant competes in.</summary>
internal sealed class ApplicationImport(SqliteConnection db, CatalogImport catalog, ApplicantImport applicants)
{
    public void Applications(CsvTable row)
    {
        const string Columns = """
            line, applicant_line, offering, selection_group, priority, eligible, status, score, scores, reserve_number,
            reason, reason_in_status, struck_for
            """;
        using var table = Statement.Inserting(db, "staged_applications", $"{Columns}, {Fields.OfApplications.Columns}");
        while (row.Read())
        {
            var applicant = applicants.Find(row);
            var offering = catalog.FindOffering(row);
            var group = row.TextUnlessDash("selection_group")?.ToUpperInvariant() ?? "";
            table.Add(row.Line).Add(applicant).Add(offering).Add(group);
            table.Add(row.Whole("priority", least: 1, required: true)).Add(row.YesOrNo("eligible"));

            var result = ResultOf(row);
            var (score, several) = ScoreCell.Read(row, group);
            table.Add((int?)result?.Status).Add(score).Add(GroupScore.FormatAll(several));
            table.Add(row.Whole("reserve_number", least: 0));
            AddReasons(table, row, result, applicants.IsProtected(applicant));
            Fields.OfApplications.Insert(table, row, applicants.IsProtected(applicant));
        }
    }

    /// <summary>Free text could say who a protected applicant is, so only the meaning of their reason is kept.</summary>
    private static void AddReasons(Statement table, CsvTable row, WrittenResult? result, bool isProtected)
    {
        // An error about the cell could quote it, so a protected applicant's is read without checks.
        var reason = isProtected ? row["reason"] : row.TextUnlessDash("reason");
        var struckFor =
            result?.Status == Status.Struck
                ? StruckReasons.MeaningOf(result.Reason) ?? StruckReasons.MeaningOf(reason)
                : null;
        table.Add(isProtected ? null : reason).Add(isProtected ? null : result?.Reason).Add((int?)struckFor);
    }

    private static WrittenResult? ResultOf(CsvTable row)
    {
        var text = row.Text("status") ?? "";
        return WrittenResult.Read(row, text)
            ?? row.Refuse<WrittenResult>(
                "status",
                $"{Cells.Quote(text)} is not pending, admitted, conditional, reserve, struck or declined, nor one of NyA's results."
            );
    }
}
