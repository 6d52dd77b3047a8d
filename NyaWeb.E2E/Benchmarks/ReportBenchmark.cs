using NyaWeb.Admissions;
using NyaWeb.Admissions.Demo;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Benchmarks;

/// <summary>200,000 applications in one xlsx report, beside the same data as an export.</summary>
internal static class ReportBenchmark
{
    private const int Rows = 200_000;
    private const int RowsPerPerson = 4;
    private const int Courses = 1000;

    /// <summary>The real report has 37 columns, of which most are not read.</summary>
    private const int RealWidth = 37;

    private static readonly string[] Header =
        "Personnummer,Efternamn,Förnamn,E-post,Mobil,Kurs-/programkod,Prio,Resultat,Ja-svar,Meritvärde,Reservnummer".Split(
            ','
        );

    private static readonly string[] Results =
    [
        "Antagen",
        "Reserv",
        "Struken - Uteblivet svar",
        "Struken - Takvärde för ord. urval/inplacering uppnått",
    ];

    public static async Task RunAsync(Report report)
    {
        using var export = new TempFolder();
        using ReportsFolder same = new(),
            wide = new();
        var rows = Enumerable.Range(0, Rows).Select(RowOf).ToList();
        WriteExport(export, rows);
        await WriteReportAsync(same, rows, Header.Length);
        await WriteReportAsync(wide, rows, RealWidth);

        report.Start("as an export", "as xlsx", "ratio");
        List<double> peaks = [];
        async Task<double> CostAsync(string folder)
        {
            using var storage = new TempFolder();
            var (cpu, peak) = await ImportBenchmark.MeasureAsync(Child.NyaWeb, folder, storage.Path);
            peaks.AddRange(folder == export.Path ? [] : [peak]);
            return cpu;
        }

        var withTheSame = await Usage.InTurnAsync(export.Path, same.Path, CostAsync, warmUps: 0);
        report.More("CPU for 200,000 rows", withTheSame, "s", atMost: 3);
        var withMore = await Usage.InTurnAsync(export.Path, wide.Path, CostAsync, warmUps: 0);
        report.More($"the same, if the report has {RealWidth} columns", withMore, "s");

        report.Start("as xlsx");
        report.Figure("peak memory", peaks.Max(), "MB", atMost: 300);
    }

    private static string[] RowOf(int index)
    {
        var (person, priority) = (index / RowsPerPerson, (index % RowsPerPerson) + 1);
        var random = new Random(person);
        var date = new DateOnly(1995, 1, 1).AddDays(person % 3000);
        var number = FormattableString.Invariant($"{date:yyyyMMdd}T{person / 3000:D2}");
        var result = Results[(person + priority) % Results.Length];
        return
        [
            number + IdentityNumber.CheckDigit(number.AsSpan(2)),
            DemoWords.FamilyNames[random.Next(DemoWords.FamilyNames.Length)],
            DemoWords.GivenNames[random.Next(DemoWords.GivenNames.Length)],
            $"sokande{person}@example.org",
            $"070-174 06 {random.Next(10, 100)}",
            $"K{(random.Next(Courses) + priority) % Courses}",
            $"{priority}",
            result,
            result is "Antagen" or "Reserv" ? "Ja" : "",
            $"BI ({random.Next(10, 22)},{random.Next(10, 100)}) HP (1,05)",
            result == "Reserv" ? $"{(person / Courses) + 1}" : "",
        ];
    }

    private static Task WriteReportAsync(ReportsFolder folder, List<string[]> rows, int width)
    {
        var more = Enumerable
            .Range(Header.Length, width - Header.Length)
            .Select(column => $"Övrigt {column}")
            .ToArray();
        Directory.CreateDirectory(folder.Folder["HT2027"]);
        return ReportsFolder.WriteWorkbookAsync(
            folder.Folder["HT2027/report.xlsx"],
            rows.Prepend(Header).Select(row => (string[])[.. row, .. more])
        );
    }

    private static void WriteExport(TempFolder folder, List<string[]> rows)
    {
        void Write(string file, string header, IEnumerable<string> lines) =>
            File.WriteAllLines(folder[file], lines.Prepend(header));

        Write("universities.csv", "code;name_sv;name_en", ["LU;Lunds universitet;"]);
        Write("departments.csv", "university;id;name", ["LU;4500;Psykologi"]);
        Write("rounds.csv", "code;name", ["HT2027;Hösttermin 2027"]);
        Write(
            "offerings.csv",
            "round;code;university;department;name;credits;places",
            Enumerable.Range(0, Courses).Select(course => $"HT2027;K{course};LU;4500;K{course};;")
        );
        Write(
            "applicants.csv",
            "id;identity_number;family_name;given_name;email;phone;protected",
            rows.Chunk(RowsPerPerson).Select((own, person) => $"A{person};{string.Join(';', own[0][..5])};no")
        );
        Write(
            "applications.csv",
            "applicant;round;eligible;selection_group;offering;priority;status;answer;score;reserve_number",
            rows.Select((row, index) => $"A{index / RowsPerPerson};HT2027;;;{string.Join(';', row[5..])}")
        );
        Write("merits.csv", "applicant;kind;description;value", []);
        Write("documents.csv", "applicant;title;received;file", []);
    }
}
