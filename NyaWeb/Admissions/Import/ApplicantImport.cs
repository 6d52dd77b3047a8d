using System.Buffers;
using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Building;

namespace NyaWeb.Admissions.Import;

/// <summary>Reads applicants and what belongs to them. What would identify a protected applicant is left out of the snapshot.</summary>
internal sealed class ApplicantImport(SqliteConnection db, CatalogImport catalog, string folder, int thisYear)
{
    private static readonly SearchValues<char> AddressSeparators = SearchValues.Create(" ,;<>\n\t");

    private readonly KeyIndex _applicants = new(ExportFormat.Applicants, ignoreCase: false);
    private readonly HashSet<int?> _protected = [];

    public void Applicants(CsvTable row)
    {
        using var table = new TableWriter(db, "applicants", 9);
        using var names = new TableWriter(db, "applicant_names (rowid, words)", 2);
        while (row.Read())
        {
            var id = Id(row);
            _applicants.Define(row, "id", id);

            // Never a default: a blank here could be a protection that has been lost.
            var isProtected = row.YesOrNo("protected", required: true) != false;
            table.Add(row.Line).Add(id).Add(isProtected);
            if (isProtected)
            {
                _protected.Add(row.Line);
                table.InsertWithRestEmpty();
                continue;
            }

            var number = Number(row);
            var given = row.Text("given_name") ?? "";
            var family = row.Text("family_name", required: true) ?? "";
            table
                .Add(number)
                .Add(given)
                .Add(family)
                .Add(Names.SortKey(family, given))
                .Add(Email(row))
                .Add(row.Digits("phone"))
                .Insert();
            names.Add(row.Line).Add(Names.Searchable($"{given} {family}")).Insert();
        }
    }

    public void Applications(CsvTable row)
    {
        using var table = new TableWriter(db, "applications", 9);
        while (row.Read())
        {
            var group = row.Text("selection_group")?.ToUpperInvariant();
            table
                .Add(row.Line)
                .Add(_applicants.Find(row, "applicant"))
                .Add(catalog.FindOffering(row))
                .Add(row.Whole("priority", least: 1, required: true))
                .Add(row.YesOrNo("eligible"))
                .Add((int?)StatusOf(row))
                .Add(group)
                .Add(Score(row, group))
                .Add(row.Whole("reserve_number", least: 0))
                .Insert();
        }
    }

    public void Merits(CsvTable row)
    {
        using var table = new TableWriter(db, "merits", 5);
        while (row.Read())
        {
            var applicant = _applicants.Find(row, "applicant");
            if (!_protected.Contains(applicant))
            {
                table
                    .Add(row.Line)
                    .Add(applicant)
                    .Add(row.Text("kind", required: true))
                    .Add(row.Text("description") ?? "")
                    .Add(row.Text("value"))
                    .Insert();
            }
        }
    }

    public void Documents(CsvTable row)
    {
        using var table = new TableWriter(db, "documents", 5);
        using var files = new DocumentFiles(db, folder);
        while (row.Read())
        {
            var applicant = _applicants.Find(row, "applicant");
            if (!_protected.Contains(applicant))
            {
                table
                    .Add(row.Line)
                    .Add(applicant)
                    .Add(row.Text("title", required: true))
                    .Add(row.Date("received"))
                    .Add(files.Store(row))
                    .Insert();
            }
        }
    }

    /// <summary>The id stands in URLs and in the audit log.</summary>
    private static string? Id(CsvTable row)
    {
        var id = row.Code("id");
        if (id is "." or ".." || id.AsSpan().ContainsAny('/', '\\'))
        {
            row.Fail("id", $"{Cells.Quote(id!)} cannot be part of a URL.");
        }
        else if (
            id is { Length: >= 10 }
            && IdentityNumber.Parse(id) is { } asNumber
            && asNumber.Ten == IdentityNumber.Parse(row["identity_number"])?.Ten
        )
        {
            row.Fail("id", "it is the applicant's identity number, which must stay out of URLs and logs.");
        }

        return id;
    }

    /// <summary>The errors do not quote the number: they may end up in a log.</summary>
    private string? Number(CsvTable row)
    {
        const string Column = "identity_number";
        return row.Digits(Column, required: true) is not { } text
            ? null
            : IdentityNumber.Parse(text) switch
            {
                null when text.Length is >= 7 and <= 9 && text.All(char.IsAsciiDigit) => row.Refuse<string>(
                    Column,
                    "it is too short. Excel may have dropped its leading zeros."
                ),
                null or { Century: not (null or "18" or "19" or "20") } => row.Refuse<string>(
                    Column,
                    "it is not an identity number of 10 or 12 characters."
                ),
                { HasRightCheckDigit: false } => row.Refuse<string>(Column, "its check digit is wrong."),
                { } number => number.Twelve(thisYear),
            };
    }

    /// <summary>Addresses are copied into mail programs as a list, so one must not be able to pass for two.</summary>
    private static string? Email(CsvTable row) =>
        row.Text("email") switch
        {
            { } email when !email.Contains('@') || email.AsSpan().ContainsAny(AddressSeparators) => row.Refuse<string>(
                "email",
                "it is not one e-mail address."
            ),
            var email => email,
        };

    private static Status? StatusOf(CsvTable row) =>
        row["status"].ToLowerInvariant() switch
        {
            "" or "pending" => Status.Pending,
            "admitted" => Status.Admitted,
            "conditional" => Status.Conditional,
            "reserve" => Status.Reserve,
            "struck" => Status.Struck,
            "declined" => Status.Declined,
            _ => row.Refuse<Status?>(
                "status",
                $"{Cells.Quote(row["status"])} is not pending, admitted, conditional, reserve, struck or declined."
            ),
        };

    private static double? Score(CsvTable row, string? group)
    {
        double? top = group switch
        {
            "BI" or "BII" or "BF" => 22.5,
            "HP" => 2.0,
            _ => null,
        };
        var score = row.Number("score", isSmall: top is not null);
        return score > top
            ? row.Refuse<double?>(
                "score",
                FormattableString.Invariant($"{Cells.Quote(row["score"])} is above {top}, the top of group {group}.")
            )
            : score;
    }
}
