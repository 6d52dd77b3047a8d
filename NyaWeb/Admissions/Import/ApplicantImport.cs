using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Csv;
using NyaWeb.Admissions.Protections;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Settings;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Import;

/// <summary>Reads applicants and their papers. What would identify a protected applicant is left out of the snapshot.</summary>
internal sealed class ApplicantImport(SqliteConnection db, ProtectList listed, DateOnly today)
{
    private const string NumberColumn = "identity_number";

    private readonly KeyIndex _applicants = new(ImportFormat.Applicants, ignoreCase: false);

    /// <summary>The lines of those whom only the operator hides.</summary>
    private readonly HashSet<int?> _listedLines = [];

    public ProtectedApplicants Protected { get; } = new(today);

    /// <summary>The line of the applicant that a row names.</summary>
    public int? Find(CsvTable row) => _applicants.Find(row, "applicant");

    public bool IsProtected(int? applicant) => Protected.IsOn(applicant) || _listedLines.Contains(applicant);

    /// <summary>For when all files are read, so that the sorting can use the memory that the ids took.</summary>
    public void ForgetIds() => _applicants.Clear();

    public void Applicants(CsvTable row)
    {
        const string Columns =
            "line, id, protected, identity_number, given_name, family_name, name_order, email, faulty_email";
        using var table = Statement.Inserting(db, "staged_applicants", $"{Columns}, {Fields.OfApplicants.Columns}");
        while (row.Read())
        {
            var id = Id(row);
            _applicants.Define(row, "id", id);

            // This column has no default, because a blank could be a protection that the export has lost.
            var isProtected = row.YesOrNo("protected", required: true) != false;
            table.Add(row.Line).Add(id);
            if (isProtected)
            {
                Protected.Add(row.Line, id, WrittenNumber(row));
                table.Add(true).Execute();
                continue;
            }

            var number = Number(row);
            if (id is not null && listed.Hides(id, number))
            {
                _listedLines.Add(row.Line);
                table.Add(SnapshotSchema.HiddenByOperator).Execute();
                continue;
            }

            var given = row.Name("given_name", required: false) ?? "";
            var family = row.Name("family_name", required: given == "") ?? "";
            var (email, faultyEmail) = EmailCell.Read(row);
            var order = Names.OrderOf(family, given);
            table.Add(false).Add(number).Add(given).Add(family).Add(order).Add(email).Add(faultyEmail);
            Fields.OfApplicants.Insert(table, row);
        }
    }

    public void Merits(CsvTable row)
    {
        using var table = Statement.Inserting(db, "staged_merits", "line, applicant_line, kind, description, value");
        while (row.Read())
        {
            var applicant = Find(row);
            if (!IsProtected(applicant))
            {
                table
                    .Add(row.Line)
                    .Add(applicant)
                    .Add(row.Text("kind", required: true))
                    .Add(row.Text("description") ?? "")
                    .Add(NumberCells.WithoutFloatNoise(row.Text("value")))
                    .Execute();
            }
        }
    }

    public void Documents(CsvTable row, DocumentFiles files)
    {
        using var table = Statement.Inserting(db, "staged_documents", "line, applicant_line, title, received, file");
        while (row.Read())
        {
            var applicant = Find(row);
            if (!IsProtected(applicant))
            {
                table
                    .Add(row.Line)
                    .Add(applicant)
                    .Add(row.Text("title", required: true))
                    .Add(row.Date("received"))
                    .Add(files.Store(row, isKept: true))
                    .Execute();
            }
            else if (_listedLines.Contains(applicant))
            {
                files.Store(row, isKept: false);
            }
        }
    }

    /// <summary>The id stands in URLs and in the audit log.</summary>
    private static string? Id(CsvTable row)
    {
        var id = row.Code("id");
        var asNumber = id?.Length >= 10 ? IdentityNumber.Parse(id) : null;
        if (id is "." or ".." || id.AsSpan().ContainsAny('/', '\\'))
        {
            row.Fail("id", $"{Cells.Quote(id!)} cannot be part of a URL.");
        }
        else if (asNumber is not null && asNumber.Value.Ten == WrittenNumber(row)?.Ten)
        {
            row.Fail("id", "it is the applicant's identity number, which must stay out of URLs and logs.");
        }

        return id;
    }

    /// <summary>Reads the number without reporting errors, because a protected applicant's number may be masked.</summary>
    private static IdentityNumber? WrittenNumber(CsvTable row) =>
        IdentityNumber.Parse(WithoutPadding(Cells.WithoutDecimals(row[NumberColumn])));

    /// <summary>
    /// A decimal column writes the number as +0000200301012399. That plus is a sign, and does not mean that the person
    /// is over 100.
    /// </summary>
    private static string WithoutPadding(string text) => Cells.SignedWhole(text)?.PadLeft(10, '0') ?? text;

    /// <summary>The messages do not quote the number: they may end up in a log.</summary>
    private string? Number(CsvTable row)
    {
        if (row.Digits(NumberColumn, required: true) is not { } text)
        {
            return null;
        }

        var parsed = IdentityNumber.Parse(WithoutPadding(text));
        var problem = parsed switch
        {
            null when text.Length is >= 7 and <= 9 && text.All(char.IsAsciiDigit) =>
                "it is too short. Excel may have dropped its leading zeros.",
            null or { Century: not (null or "18" or "19" or "20") } =>
                "it is not an identity number of 10 or 12 characters.",
            { HasRightCheckDigit: false } => "its check digit is wrong.",
            _ => null,
        };
        if (problem is not null)
        {
            return row.Refuse<string>(NumberColumn, problem);
        }

        var twelve = parsed!.Value.Twelve(today.Year);
        if (!IdentityNumber.CanBeAPersons(twelve, today))
        {
            row.Warn(NumberColumn, "no person can have it, although its check digit is right. Is it a placeholder?");
        }

        return twelve;
    }
}
