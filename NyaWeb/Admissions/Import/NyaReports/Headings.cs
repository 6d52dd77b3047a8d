using System.Text.RegularExpressions;
using NyaWeb.Admissions.Csv;
using NyaWeb.Settings;

namespace NyaWeb.Admissions.Import.NyaReports;

/// <summary>Which of a report's headings gives each field. <c>columns.csv</c> replaces the usual ones.</summary>
internal sealed partial class Headings
{
    public static readonly CsvFile File = new("columns.csv", "field", "heading");

    /// <summary>The headings of the first 7 fields are known from a real report. The others are guesses.</summary>
    public static readonly IReadOnlyList<ReportField> Fields =
    [
        new("identity_number", ["Personnummer"], IsRequired: true, IsPersonal: true),
        new("course", ["Kurs-/programkod"], IsRequired: true),
        new("priority", ["Prio"], IsRequired: true),
        new("status", ["Resultat"], IsRequired: true),
        new("answer", ["Ja-svar"]),
        new("score", ["Meritvärde"]),
        new("reserve_number", ["Reservnummer"]),
        new("family_name", ["Efternamn"], IsRequired: true, IsPersonal: true),
        new("given_name", ["Förnamn"], IsRequired: true, IsPersonal: true),
        new("email", ["E-post", "E-postadress"], IsPersonal: true),
        new("phone", ["Mobil", "Mobilnummer", "Telefon", "Telefonnummer"], IsPersonal: true),
        new("offering", ["Anmälningskod"]),
        new("name", ["Benämning", "Kurs-/programnamn"]),
        new("protected", []),
        new("eligible", []),
        new("late", []),
    ];

    /// <summary>From columns.csv, by field. An empty heading means that a report may lack the field.</summary>
    private readonly Dictionary<string, List<string>> _named = [];

    /// <summary>Whether the operator has said something about the field.</summary>
    public bool IsNamed(string field) => _named.ContainsKey(field);

    public void Read(CsvTable row)
    {
        while (row.Read())
        {
            var name = TableHeader.NameOf(row["field"]);
            var heading = row.Text("heading") ?? "";
            if (Fields.FirstOrDefault(field => field.Name == name) is not { } field)
            {
                var names = string.Join(", ", Fields.Select(one => one.Name));
                row.Fail("field", $"{Cells.Quote(row["field"])} is not one of {names}.");
            }
            else if (heading == "" && field is { IsRequired: true, Name: not "given_name" })
            {
                row.Fail("heading", $"it is empty, but every report must have {name}.");
            }
            else
            {
                _named[name] = [.. _named.GetValueOrDefault(name, []), heading];
            }
        }
    }

    /// <summary>The header is the row with the highest rank: the one with the most fields, or else the most headings.</summary>
    public (int Fields, int Headings) Rank(string[] row) =>
        (Fields.Count(field => PositionsOf(field, row).Length > 0), CanBeShown(row) ? Filled(row).Count() : 0);

    /// <summary>Whether a sheet with this header is meant as a report, and is not a summary or a note.</summary>
    public bool HasApplicants(string[] header) => PositionsOf(Fields[0], header).Length > 0 && Rank(header).Fields > 3;

    /// <summary>Each field's columns, the preferred one first. Null if an error has been added.</summary>
    /// <param name="place">The report, and its sheet if it has several.</param>
    public Dictionary<string, int[]>? Match(string place, int row, string[] header, ImportErrors errors)
    {
        var columns = Fields.ToDictionary(field => field.Name, field => PositionsOf(field, header));
        var missing = Fields.Where(field => IsRequired(field) && columns[field.Name].Length == 0).ToList();
        if (missing.Count > 0)
        {
            RefuseMissing(place, row, header, missing, errors);
            return null;
        }

        var problems = Fields.Select(field => ProblemWith(field, columns, header)).OfType<string>().ToList();
        problems.ForEach(problem => errors.Add($"{place}, row {row}", null, null, problem));
        return problems.Count == 0 ? columns : null;
    }

    /// <summary>
    /// A report without a header has a title or an applicant in its place, and those must stay out of messages. A title has
    /// few cells, and an applicant's row has a number or a result.
    /// </summary>
    public static bool CanBeShown(string[] row) =>
        Filled(row).Count() > 3
        && !Filled(row).Any(cell => LikeData().IsMatch(cell) || WrittenResult.Parse(cell) is { Reason: null });

    /// <summary>Without case, accents, spaces and punctuation.</summary>
    private static string Bare(string heading) => string.Concat(Names.Words(ForeignText.Unescaped(heading)));

    private static IEnumerable<string> Filled(string[] row) => row.Where(cell => cell != "");

    /// <summary>A course's code and name are stored and shown for the protected too, so they may not come from a personal column.</summary>
    private static string? ProblemWith(ReportField field, Dictionary<string, int[]> columns, string[] header)
    {
        var headings = Array.ConvertAll(columns[field.Name], position => header[position]);
        if (headings.DistinctBy(Bare).Count() < headings.Length)
        {
            var advice = field.IsRequired ? "" : $" To read neither, put this line in {File.Name}: {field.Name},";
            return $"it has the heading {headings[0]} twice.{advice}";
        }

        var shared = Fields.FirstOrDefault(other =>
            other.IsPersonal && columns[other.Name].Intersect(columns[field.Name]).Any()
        );
        return field.Name is "course" or "offering" or "name" && shared is not null
            ? $"{File.Name} gives {field.Name} the same heading as {shared.Name}. The field {field.Name} is about the offering, not the applicant."
            : null;
    }

    private void RefuseMissing(string place, int row, string[] header, List<ReportField> missing, ImportErrors errors)
    {
        if (!CanBeShown(header))
        {
            var expected = string.Join(", ", missing.SelectMany(HeadingsOf));
            var problem =
                $"no header was found in its first {TableHeader.MaxRowsAbove + 1} rows. It should have {expected}.";
            errors.Add(place, null, null, problem);
            return;
        }

        var lacking = missing.Select(field => $"{string.Join(" or ", HeadingsOf(field))} ({field.Name})");
        errors.Add(
            $"{place}, row {row}",
            null,
            null,
            $"the header lacks {string.Join(", ", lacking)}. Its headings are: {string.Join(", ", Filled(header))}."
        );

        string[] lines = [.. missing.Select(field => $"{field.Name},HEADING")];
        var advice =
            $"Put these lines in {File.Name}, beside {Courses.File.Name}, with the report's own heading in place of HEADING.";
        var ifOptional = missing.Exists(field => !field.IsRequired || field.Name == "given_name")
            ? " An empty heading lets a report go without an optional field, or without given_name if it has the whole name in one column."
            : "";
        var ifNamed = missing.Exists(field => IsNamed(field.Name))
            ? " Keep the lines that are there, or the other reports' columns are no longer read."
            : "";
        errors.Advise(advice + ifOptional + ifNamed, _named.Count == 0 ? ["field,heading", .. lines] : lines);
    }

    /// <summary>A field that columns.csv names must be there. Otherwise a renamed column could lift every protection.</summary>
    private bool IsRequired(ReportField field) =>
        _named.TryGetValue(field.Name, out var named) ? !named.Contains("") : field.IsRequired;

    private IEnumerable<string> HeadingsOf(ReportField field) =>
        _named.TryGetValue(field.Name, out var named) ? named.Where(heading => heading != "") : field.Headings;

    private int[] PositionsOf(ReportField field, string[] header)
    {
        var filled = Enumerable.Range(0, header.Length).Where(position => header[position] != "");
        var byHeading = filled.ToLookup(position => Bare(header[position]));
        return [.. HeadingsOf(field).Select(Bare).Distinct().SelectMany(heading => byHeading[heading])];
    }

    [GeneratedRegex(@"^[0-9.,]+\z|[0-9]{6}|[0-9]{4}-[0-9]{2}|@")]
    private static partial Regex LikeData();
}
