using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Csv;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Import;

/// <summary>Reads applications: a row for each selection group that the applicant competes in.</summary>
internal sealed class ApplicationImport(SqliteConnection db, CatalogImport catalog, ApplicantImport applicants)
{
    /// <summary>The format's own words, and those that our exports and pages write in either language.</summary>
    private static readonly Dictionary<string, Status> Results = new(StringComparer.OrdinalIgnoreCase)
    {
        [""] = Status.Pending,
        ["-"] = Status.Pending,
        ["pending"] = Status.Pending,
        ["inte avgjort"] = Status.Pending,
        ["not yet decided"] = Status.Pending,
        ["ej behandlad"] = Status.Pending,
        ["not processed"] = Status.Pending,
        ["admitted"] = Status.Admitted,
        ["antagen"] = Status.Admitted,
        ["offered a place"] = Status.Admitted,
        ["conditional"] = Status.Conditional,
        ["villkorligt antagen"] = Status.Conditional,
        ["conditionally admitted"] = Status.Conditional,
        ["reserve"] = Status.Reserve,
        ["reserv"] = Status.Reserve,
        ["declined"] = Status.Declined,
        ["tackat nej"] = Status.Declined,
        ["struck"] = Status.Struck,
        ["struken"] = Status.Struck,
        ["struck off"] = Status.Struck,
    };

    public void Applications(CsvTable row)
    {
        using var table = Statement.Inserting(
            db,
            "staged_applications",
            "line, applicant_line, offering, selection_group, priority, eligible, status, score, reserve_number, reason, answer, late"
        );
        while (row.Read())
        {
            var applicant = applicants.Find(row);
            var offering = catalog.FindOffering(row);
            var group = row.Given("selection_group")?.ToUpperInvariant() ?? "";

            // Free text could say who a protected applicant is.
            var reason = applicants.IsProtected(applicant) ? null : row.Given("reason");
            table.Add(row.Line).Add(applicant).Add(offering).Add(group);
            table.Add(row.Whole("priority", least: 1, required: true)).Add(row.YesOrNo("eligible"));
            table.Add((int?)StatusOf(row)).Add(Score(row, group)).Add(row.Whole("reserve_number", least: 0));
            table.Add(reason).Add(row.YesOrNo("answer")).Add(row.YesOrNo("late")).Execute();
        }
    }

    private static Status? StatusOf(CsvTable row)
    {
        var text = row.Text("status") ?? "";
        return Results.TryGetValue(text, out var status)
            ? status
            : row.Refuse<Status?>(
                "status",
                $"{Cells.Quote(text)} is not pending, admitted, conditional, reserve, struck or declined."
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
