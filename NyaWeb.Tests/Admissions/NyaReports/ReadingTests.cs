using NyaWeb.Admissions.Import.NyaReports;
using NyaWeb.Tests.Support;
using static NyaWeb.Tests.Support.ReportsFolder;

namespace NyaWeb.Tests.Admissions.NyaReports;

public sealed class ReadingTests : ReportTest
{
    private const string People = "identity_number, family_name, given_name, email, phone FROM applicants ORDER BY key";
    private const string Applications = """
        course, priority, status, selection_group, score, scores, reserve_number, answer, eligible, reason
        FROM applications JOIN offerings o ON o.key = offering ORDER BY applicant, priority, selection_group
        """;

    /// <summary>Saved/report.csv has the same rows as the workbooks, which LibreOffice wrote with number cells and a date cell.</summary>
    [Theory]
    [InlineData("report.xls")]
    [InlineData("report.xlsx")]
    [InlineData("report.csv")]
    public void Report_ThatAnotherProgramWrote_GivesItsValues(string name)
    {
        Directory.CreateDirectory(Reports.Folder["HT2027"]);
        File.Copy(
            Repository.Path($"NyaWeb.Tests/Admissions/NyaReports/Saved/{name}"),
            Reports.Folder[$"HT2027/{name}"]
        );

        var outcome = Import();

        Assert.Equal($"{Asa}|Öberg|Åsa|asa@example.org|0701740605", Stored(People)[^2]);
        Assert.Equal(
            [
                "CTFYS|1|3|BI|20.5|BI (20,50) HP (1,05)|98|1||",
                "CTFYS|1|3|HP|1.05|BI (20,50) HP (1,05)|12|1||",
                "CTMAT|2|1||19.75|||1||",
            ],
            Stored(Applications)[^4..^1]
        );
        Assert.Equal(
            ["1999-12-31|Müller"],
            Stored("faulty_number, family_name FROM applicants WHERE faulty_number NOT NULL")
        );
        Assert.Equal(["Teknisk fysik", "Teknisk matematik"], Stored("name FROM offerings ORDER BY code"));
        Assert.Equal(["12|1"], Stored("count(*), sum(protected) FROM applicants"));
        Assert.Contains($"HT2027/{name}, row 7, heading Personnummer", Assert.Single(Warnings(outcome)));
        Assert.Contains("  phone: Mobil\n", outcome.Output);
        AssertNotStored("Hemgatan");
    }

    [Theory]
    [InlineData("#200301012399")]
    [InlineData("#301012399")]
    [InlineData("030101-2399")]
    [InlineData(" 20030101 2399")]
    [InlineData("'200301012399")]
    [InlineData("200301012399.0")]
    public void Number_InAnySpelling_IsThePersonOfLastYear(string written)
    {
        Reports.Write("HT2026/report.xlsx", $"{Header}\n{Asa}|Öberg|Åsa|KURS|1|Reserv");
        Reports.Write(Tonight, $"{Header}\n{written}|Öberg|Åsa|KURS|#1|Antagen");

        Assert.Empty(Import().Errors);

        Assert.Equal([Asa], Stored("identity_number FROM applicants"));
    }

    [Fact]
    public void Headings_InAnyCaseSpacingAndOrder_UnderATitle_AreFound()
    {
        var header = "RESULTAT| prio |kurs- / programkod|Person nummer|Fo\u0308rnamn|efternamn|Telefon|Mobil";
        Reports.Write(
            Tonight,
            $"Sökande\nKurs-/programkod|KURS\n\n{header}\nAntagen|1|KURS |{Asa}|Åsa|Öberg|046-222 00 00|\n\n{header}"
        );

        Assert.Empty(Import().Errors);

        Assert.Equal([$"{Asa}|Öberg|Åsa||046-222 00 00"], Stored(People));
    }

    [Fact]
    public void Reports_ThatDisagreeOnAPerson_GiveTheLatestRoundsDetails()
    {
        Reports.Write(Tonight, $"{Header}|E-post|Mobil\n{Asa}|Gift|Åsa|KURS|1|Antagen|ny@example.org|");
        Reports.Write(
            "VT2027/report.csv",
            $"{Header}|E-post|Mobil\n{Asa}|Ogift|Åsa|KURS|1|Reserv|gammal@example.org|070-174 06 05"
        );

        Import();

        Assert.Equal([$"{Asa}|Gift|Åsa|ny@example.org|070-174 06 05"], Stored(People));
        AssertNotStored("ogift|gammal");
    }

    [Fact]
    public void Folder_GivesItsRoundsTheirNames_AndTheDataTheNewestReportsDate()
    {
        Reports.Write("VT2027/report.csv", $"{Header}\n{Ordinary(1)}");
        Reports.Write("MASTERHT27/report.csv", $"{Header}\n{Ordinary(1)}");
        Reports.Write("HT2027/school-1.xlsx", $"{Header}\n{Ordinary(2)}");
        var newest = Reports.Write("HT2027/school-2.xlsx", $"{Header}\n{Ordinary(3, from: 2)}");
        Reports.Folder.Write("HT2027/~$school-2.xlsx", "Excel's lock");
        Reports.Folder.Write("HT2027/._school-2.xlsx", "macOS's fork");

        Assert.Empty(Import().Errors);

        Assert.Equal(
            ["Vårtermin 2027|1", "MASTERHT27|1", "Hösttermin 2027|5"],
            Stored("name, applications FROM rounds ORDER BY key")
        );
        Assert.Equal(
            File.GetLastWriteTimeUtc(newest),
            Snapshots.Catalog.DataDate!.Value.UtcDateTime,
            TimeSpan.FromSeconds(1)
        );
    }

    [Fact]
    public void Workbook_WithSeveralSheets_HasThoseWithAHeaderRead()
    {
        Reports.Write(
            Tonight,
            $"Personnummer|Kommentar\n{Asa}|Ring",
            $"{Header}\n{Ordinary(2)}",
            "",
            $"{Header}\n{Ordinary(3, from: 2)}"
        );

        Assert.Contains("report.xlsx, sheet 1: it has no report's header", Assert.Single(Warnings(Import())));

        Assert.Equal(["5"], Stored("count(*) FROM applications"));
    }

    [Theory]
    [InlineData("HT2027/other.xlsx", "it has a header, but no applications")]
    [InlineData("old/report.xlsx", "old: it is read as a round")]
    public void Report_ThatMayBeAMistake_GivesAWarning(string name, string warning)
    {
        Reports.Write(Tonight, $"{Header}\n{Ordinary(1)}");
        Reports.Write(name, Header);

        Assert.Contains(warning, Import().Errors);
    }

    [Fact]
    public void Application_TwiceInOneReportWithDifferentPriorities_AsksForTheOfferingsHeading()
    {
        Reports.Write(
            Tonight,
            $"{Header}\n{Asa}|Öberg|Åsa|KURS|1|Antagen\n{Asa}|Öberg|Åsa|KURS|2|Reserv\n{Ordinary(40)}"
        );

        TryImport().AssertFault("If the course has several offerings");
    }

    [Fact]
    public void Application_InTwoReports_IsRefusedWithBothNames()
    {
        Reports.Write("HT2027/monday.xlsx", $"{Header}\n{Ordinary(1)}");
        Reports.Write("HT2027/tuesday.csv", $"{Header}\n{Ordinary(1, from: 5)}\n{Ordinary(1)}");

        TryImport()
            .AssertFault(
                "HT2027/monday.xlsx, row 2, heading Kurs-/programkod: the same application is in HT2027/tuesday.csv, row 3."
            );
    }

    [Theory]
    [InlineData("KURS|Hemlig|Antagen", "row 3, heading Prio: it is not a number")]
    [InlineData("#REF!|1|Antagen", "row 3, heading Kurs-/programkod: it is a spreadsheet's error")]
    public void Row_ThatCannotBePlaced_IsRefusedWithoutItsText(string cells, string error)
    {
        Reports.Write(Tonight, $"Sökande\n{Header}\n{Asa}|Hemlig|Åsa|{cells}\n{Ordinary(100)}");

        var outcome = TryImport();

        outcome.AssertFault($"{Tonight}, {error}");
        Assert.DoesNotMatch("Hemlig|0301012399", outcome.Output + outcome.Errors);
    }

    [Fact]
    public void Courses_AreGivenByTheMostExactLine()
    {
        Reports.Folder.Write(
            "courses.csv",
            """
            course;university;department;department_name;name;credits;places;intake;round
            *;LU;4500;;;;;;
            *;lu;3011;Matematik;;;;;HT2026
            a;LU;3011;;Algebra;7,5;10;;
            A;UU;1100;Biologi;;15;20;25;HT2027
            LU-2;LU;4500;;Kväll;;5;;
            C;LU;4500;;;;30;;
            TYPO;LU;4500;;;;;;

            """
        );
        string[] rows = ["A|", "B|", "C|LU-1", "C|LU-2", "C|LU-3"];
        var report = string.Join('\n', rows.Select(row => $"{Asa}|Öberg|Åsa|1|Antagen|{row}"));
        foreach (var round in new[] { "HT2026", "HT2027" })
        {
            Reports.Write(
                $"{round}/report.csv",
                $"Personnummer|Efternamn|Förnamn|Prio|Resultat|Kurs-/programkod|Anmälningskod\n{report}"
            );
        }

        var outcome = Import();

        const string Columns = "code, university, department, name, credits, places, intake FROM offerings";
        Assert.Equal(
            ["A|LU|3011|Algebra|7.5|10|", "B|LU|3011|B|||"],
            Stored($"{Columns} WHERE round = 'HT2026' AND course != 'C' ORDER BY 1")
        );
        Assert.Equal(
            [
                "A|UU|1100|A|15|20|25",
                "B|LU|4500|B|||",
                "LU-1|LU|4500|C|||",
                "LU-2|LU|4500|Kväll||5|",
                "LU-3|LU|4500|C|||",
            ],
            Stored($"{Columns} WHERE round = 'HT2027' ORDER BY 1")
        );
        Assert.Equal(["Lunds universitet", "Uppsala universitet"], Stored("name_sv FROM universities ORDER BY code"));
        Assert.Equal(["3011|Matematik"], Stored("id, name FROM departments WHERE id = '3011'"));
        Assert.Contains("C has 2 offerings in HT2027, so their places are left empty", outcome.Errors);
        Assert.Contains("no report has the course on these lines: 8", outcome.Output);
    }

    [Fact]
    public void Demo_WritesReportsThatImport()
    {
        var folder = Storage["reports"];

        Assert.Equal(0, Cli.Run("demo", "--reports", "--applicants", "300", "--out", folder).Status);
        var outcome = Run("import", folder);

        Assert.Equal(0, outcome.Status);
        Assert.Contains("3 of 300 people", Assert.Single(Warnings(outcome)));
        Assert.Equal(["300|3"], Stored("count(*), sum(protected) FROM applicants"));
        Cli.Run("demo", "--reports", "--out", folder).AssertFault("is not empty");
        Assert.Equal(2, Cli.Run("demo", "--out", Storage["export"]).Status);
    }

    [Fact]
    public void Manual_ListsEveryFieldWithItsHeadings()
    {
        var manual = File.ReadAllLines(Repository.Path("docs/formats.md"));

        Assert.All(Headings.Fields, field =>
            Assert.Contains(manual, line =>
                field.Headings.Prepend(field.Name).All(word => line.StartsWith('|') && line.Contains($"`{word}`"))
            )
        );
    }
}
