using System.Globalization;
using CsvHelper;
using NyaWeb.Admissions.Csv;
using NyaWeb.Admissions.Exports;
using NyaWeb.Admissions.Import;
using NyaWeb.Admissions.Import.NyaReports;
using Row = System.Collections.Generic.Dictionary<string, string>;

namespace NyaWeb.Admissions.Demo;

/// <summary>Writes a made-up folder of reports: the people and results of a <see cref="DemoExport"/>, as NyA would list them.</summary>
internal sealed class DemoReports(string folder, int applicants, int seed = 1)
{
    /// <summary>They are all held in memory.</summary>
    public const int MaxApplicants = 100_000;

    private const string Header =
        "Personnummer,Efternamn,Förnamn,E-post,Mobil,Land,Kurs-/programkod,Anmälningskod,Benämning,Prio,Resultat,Ja-svar,Meritvärde,Reservnummer";

    private string Export => Path.Combine(folder, ".export");

    public async Task WriteAsync()
    {
        try
        {
            new DemoExport(Export, applicants, seed) { FirstYearWithCourses = 0 }.Write();
            var people = Read(ImportFormat.Applicants).ToDictionary(row => row["id"]);
            var offerings = Read(ImportFormat.Offerings).ToDictionary(row => (row["round"], row["code"]));
            WriteCourses([.. offerings.Values]);
            foreach (var round in Read(ImportFormat.Applications).GroupBy(row => row["round"]))
            {
                var rows = round
                    .GroupBy(row => (Applicant: row["applicant"], Offering: row["offering"]))
                    .Select(one =>
                        RowOf(people[one.Key.Applicant], offerings[(round.Key, one.Key.Offering)], [.. one])
                    );
                var sheet = new Sheet("Rapport", [.. Header.Split(',').Select(name => new SheetColumn(name))], rows);
                var subfolder = Directory.CreateDirectory(Path.Combine(folder, round.Key));
                await using var file = File.Create(Path.Combine(subfolder.FullName, "createReport.xlsx"));
                await XlsxExport.WriteAsync(sheet, file, CancellationToken.None);
            }
        }
        finally
        {
            if (Directory.Exists(Export))
            {
                Directory.Delete(Export, recursive: true);
            }
        }
    }

    /// <param name="groups">The application's rows in the export, one for each selection group.</param>
    private static object?[] RowOf(Row person, Row offering, List<Row> groups)
    {
        string InEachGroup(string column) =>
            groups[0]["selection_group"] == ""
                ? groups[0][column]
                : string.Join(
                    ' ',
                    groups
                        .Where(row => row[column] != "")
                        .Select(row => $"{row["selection_group"]} ({row[column].Replace('.', ',')})")
                );

        var isProtected = person["protected"] == "true";
        var result = groups.Select(row => row["status"]).MinBy(status => WrittenResult.Parse(status)!.Status)!;

        // As in the real report, 1 in 100 has no usable number. Everyone who is still in the running has answered yes.
        var hasOnlyADate = person["id"].EndsWith("42", StringComparison.Ordinal);
        var hasAnswered = WrittenResult.Parse(result) is { Status: <= Status.Reserve } or { Reason: "Återbud" };
        return
        [
            hasOnlyADate ? person["identity_number"][..8] : IdentityNumber.Format(person["identity_number"]),
            isProtected ? "Skyddade personuppgifter" : person["family_name"],
            isProtected ? null : person["given_name"],
            isProtected ? null : person["email"],
            isProtected ? null : person["phone"],
            "Sverige",
            CourseOf(offering),
            offering["code"],
            offering["variant"] == "" ? offering["name"] : $"{offering["name"]}, distans",
            int.Parse(groups[0]["priority"], CultureInfo.InvariantCulture),
            result,
            hasAnswered ? "Ja" : null,
            InEachGroup("score"),
            InEachGroup("reserve_number"),
        ];
    }

    /// <summary>Two universities may have the same course code in an export, but not in courses.csv.</summary>
    private static string CourseOf(Row offering) =>
        offering["university"] + offering["course"] + (offering["variant"] == "" ? "" : "D");

    /// <summary>A line for each course, and another with its places in the latest round.</summary>
    private void WriteCourses(List<Row> offerings)
    {
        var departments = Read(ImportFormat.Departments)
            .ToDictionary(row => (row["university"], row["id"]), row => row["name"]);
        using var file = new DemoFile(folder, Courses.File);
        void Add(Row offering, string? places, string? intake, string? round)
        {
            var (university, id) = (offering["university"], offering["department"]);
            file.Add(
                CourseOf(offering),
                university,
                id,
                departments[(university, id)],
                null,
                offering["credits"],
                places,
                intake,
                round
            );
        }

        foreach (var offering in offerings.DistinctBy(CourseOf))
        {
            Add(offering, places: null, intake: null, round: null);
        }

        foreach (var offering in offerings.Where(row => row["round"] == DemoWords.Rounds[^1].Round.Code))
        {
            Add(offering, offering["places"], offering["intake"], offering["round"]);
        }
    }

    private IEnumerable<Row> Read(CsvFile file)
    {
        using var csv = new CsvParser(new StreamReader(Path.Combine(Export, file.Name)), CultureInfo.InvariantCulture);
        var header = csv.Read() ? csv.Record! : [];
        while (csv.Read())
        {
            yield return header.Zip(csv.Record!).ToDictionary();
        }
    }
}
