using NyaWeb.Tests.Support;
using static NyaWeb.Tests.Support.ReportsFolder;

namespace NyaWeb.Tests.Admissions.NyaReports;

/// <summary>Each refusal says what to do, and doing just that works.</summary>
public sealed class FirstTryTests : ReportTest
{
    [Theory]
    [InlineData("report.xlsx", "reports")]
    [InlineData("", "")]
    public void BareReport_IsToldEveryStepAtOnce(string named, string root)
    {
        File.Delete(Reports.Folder["courses.csv"]);
        var report = Reports.Write("report.xlsx", $"{Header.Replace("Förnamn", "Tilltalsnamn")}\n{Ordinary(3)}");

        var first = Run("import", Reports.Folder[named]);

        var folder = Reports.Folder[root];
        first.AssertFault($"mv '{report}' '{folder}/HT2027'");
        Directory.CreateDirectory($"{folder}/HT2027");
        File.Move(report, $"{folder}/HT2027/report.xlsx");
        File.WriteAllText($"{folder}/courses.csv", Block(first, "course,university"));
        File.WriteAllText($"{folder}/columns.csv", Block(first, "field,heading").Change("HEADING", "Tilltalsnamn"));
        Assert.Empty(Run("import", folder).Errors);
        Assert.Equal(["3|Vera"], Stored("count(*), max(given_name) FROM applicants"));
    }

    [Theory]
    [InlineData("HT2027")]
    [InlineData(Tonight)]
    public void RoundsOwnFolderOrReport_PointsToTheFolderAbove(string named)
    {
        Reports.Write(Tonight, $"{Header}\n{Ordinary(1)}");

        Run("import", Reports.Folder[named]).AssertFault($"That is {Reports.Path}\n");
    }

    [Fact]
    public void MissingCourses_GetLinesInTheFilesOwnForm()
    {
        Reports.Folder.Write("courses.csv", "university;department;course;places\nLU;4500;KURS;\n");
        var rows = Enumerable.Range(10, 30).Select(i => $"{Asa}|Öberg|Åsa|NY{i}|{i}|Reserv");
        Reports.Write(Tonight, $"{Header}\n{Ordinary(1)}\n{string.Join('\n', rows)}");

        var first = TryImport();

        first.AssertFault($"it lacks 30 of the courses. The first is in {Tonight}, row 3.");
        File.AppendAllText(Reports.Folder["courses.csv"], Block(first, ";;NY10;").Replace(";;", "LU;3011;"));
        Import();
        Assert.Equal(["30"], Stored("count(*) FROM offerings WHERE department = '3011'"));
    }

    [Fact]
    public void Report_WithNoKnownHeading_IsRefusedWithItsOwn()
    {
        Reports.Write(Tonight, $"Applicants\nNumber|Surname|Name|Course|Rank|Result\n{Ordinary(2)}");

        var outcome = TryImport();

        outcome.AssertFault("Its headings are: Number, Surname, Name, Course, Rank, Result.");
        Assert.Equal(7, Block(outcome, "field,heading").TrimEnd().Split('\n').Length);
    }

    [Theory]
    [InlineData(Tonight, $"{Asa}|Hemlig|Åsa|KURS|1|Antagen|Mobil")]
    [InlineData("HT2027/report.csv", $"{Asa}|Hemlig|Åsa|KURS|1|Antagen|Mobil")]
    [InlineData(Tonight, "Hemlig|Åsa|Storgatan 1|Antagen")]
    [InlineData(Tonight, "Uttagen av Åsa Hemlig")]
    public void Report_WithoutAHeader_HasNobodyQuoted(string name, string row)
    {
        Reports.Write(name, row);

        var outcome = TryImport();

        outcome.AssertFault("no header was found");
        Assert.DoesNotMatch("Hemlig|0301012399", outcome.Output + outcome.Errors);
    }

    [Theory]
    [InlineData("course,Adress", "it lacks 1 of the courses")]
    [InlineData("name,Efternamn", "the same heading as family_name")]
    [InlineData("status,Adress", "is not a result")]
    [InlineData("score,Adress", "put this line in columns.csv: score,")]
    [InlineData("surname,Efternamn", "'surname' is not one of identity_number")]
    [InlineData("status,", "every report must have status")]
    [InlineData("protected,Skydd", "the header lacks Skydd (protected)")]
    public void WrongLineInColumns_IsRefusedAndQuotesNobody(string line, string error)
    {
        Reports.Folder.Write("courses.csv", "course,university,department\nKURS,LU,4500\n");
        Reports.Folder.Write("columns.csv", $"field,heading\n{line}\n");
        Reports.Write(Tonight, $"{Header}|Adress\n{Asa}|Hemlig|Åsa|KURS|1|Antagen|Hemliga vägen 1");

        var outcome = TryImport();

        outcome.AssertFault(error);
        Assert.DoesNotContain("Hemlig", outcome.Output + outcome.Errors);
    }

    [Fact]
    public void EmptyHeading_LeavesAFieldUnread()
    {
        Reports.Folder.Write("columns.csv", "field,heading\nfamily_name,Namn\ngiven_name,\nemail,\n");
        Reports.Write(
            Tonight,
            $"Personnummer|Namn|Kurs-/programkod|Prio|Resultat|E-post\n{Asa}|Öberg, Åsa|KURS|1|Antagen|asa@example.org"
        );

        Import();

        Assert.Equal(["Öberg, Åsa||"], Stored("family_name, given_name, email FROM applicants"));
    }

    [Theory]
    [InlineData("tomorrow.xlsx", 1, "a report must be in its round's subfolder")]
    [InlineData("HT2027/school.ods", 1, "Save it as xlsx")]
    [InlineData("HT2027/school.zip", 1, "Unpack it")]
    [InlineData("columns.xlsx", 1, "Save it as CSV UTF-8")]
    [InlineData("HT2027/school.xls.part", 0, "it is not read")]
    [InlineData("VT2028/old/school.xls", 0, "VT2028: it is not read")]
    [InlineData("export/applicants.csv", 1, "it holds an export")]
    [InlineData("ht2027/school.xls", 1, "in different case")]
    public void File_ThatIsNotRead_IsNotPassedOverInSilence(string name, int status, string said)
    {
        Reports.Write(Tonight, $"{Header}\n{Ordinary(1)}");
        Directory.CreateDirectory(Path.GetDirectoryName(Reports.Folder[name])!);
        Reports.Folder.Write(name, "anything");

        var outcome = TryImport();

        Assert.Contains(said, outcome.Errors);
        Assert.Equal(status, outcome.Status);
    }

    [Theory]
    [InlineData("*,Lund,4500", "university: 'LUND' is not one of BTH, ")]
    [InlineData("*,LU,4 500", "department: '4 500' is not one department's id")]
    [InlineData("*,LU,3011/4500", "department: '3011/4500' is not one department's id")]
    public void Course_ThatNoEntitlementCouldReach_IsRefused(string line, string error)
    {
        Reports.Folder.Write("courses.csv", $"course,university,department\n{line}\n");
        Reports.Write(Tonight, $"{Header}\n{Ordinary(1)}");

        TryImport().AssertFault($"courses.csv, line 2, column {error}");
    }

    /// <summary>The first lines to paste that begin with the text.</summary>
    private static string Block(Outcome outcome, string beginning) =>
        outcome.Errors.Split("\n\n").First(block => block.StartsWith(beginning, StringComparison.Ordinal)) + "\n";
}
