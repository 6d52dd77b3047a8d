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
            line, applicant_line, offering, selection_group, priority, eligible, status, score, reserve_number,
            reason, reason_in_status, struck_for, answer, late
            """;
        using var table = Statement.Inserting(db, "staged_applications", Columns);
        while (row.Read())
        {
            var applicant = applicants.Find(row);
            var offering = catalog.FindOffering(row);
            var group = row.Given("selection_group")?.ToUpperInvariant() ?? "";
            table.Add(row.Line).Add(applicant).Add(offering).Add(group);
            table.Add(row.Whole("priority", least: 1, required: true)).Add(row.YesOrNo("eligible"));

            var result = ResultOf(row);
            table.Add((int?)result?.Status).Add(Score(row, group)).Add(row.Whole("reserve_number", least: 0));
            AddReasons(table, row, result, applicants.IsProtected(applicant));
            table.Add(row.YesOrNo("answer")).Add(row.YesOrNo("late")).Execute();
        }
    }

    /// <summary>Free text could say who a protected applicant is, so only the meaning of their reason is kept.</summary>
    private static void AddReasons(Statement table, CsvTable row, WrittenResult? result, bool isProtected)
    {
        // An error about the cell could quote it, so a protected applicant's is read without checks.
        var reason = isProtected ? row["reason"] : row.Given("reason");
        var struckFor =
            result?.Status == Status.Struck
                ? StruckReasons.MeaningOf(result.Reason) ?? StruckReasons.MeaningOf(reason)
                : null;
        table.Add(isProtected ? null : reason).Add(isProtected ? null : result?.Reason).Add((int?)struckFor);
    }

    private static WrittenResult? ResultOf(CsvTable row)
    {
        var text = row.Text("status") ?? "";
        return WrittenResult.Parse(text)
            ?? row.Refuse<WrittenResult>(
                "status",
                $"{Cells.Quote(text)} is not pending, admitted, conditional, reserve, struck or declined, nor one of NyA's results."
            );
    }

    private static double? Score(CsvTable row, string group)
    {
        double? top = group switch
        {
            "BI" or "BII" or "BF" => 22.5,
            "HP" => 2.0,
            _ => null,
        };
        var score = row.Number("score", isSmall: top is not null);
        if (score > top)
        {
            return row.Refuse<double?>(
                "score",
                FormattableString.Invariant($"{Cells.Quote(row["score"])} is above {top}, the top of group {group}.")
            );
        }

        if (group == "BF" && score is < 1 or > 4)
        {
            row.Warn("score", $"{Cells.Quote(row["score"])} is outside 1 to 4, the scale of group BF.");
        }

        return score;
    }
}
