using static NyaWeb.Tests.Support.ReportsFolder;

namespace NyaWeb.Tests.Admissions.NyaReports;

public sealed class ProtectionTests : ReportTest
{
    private const string LastYear = "HT2026/report.xlsx";
    private const string Traces = "Hemlig|030101-?2399";
    private const string Named = $"{Asa}|Hemlig|Åsa|KURS|1|Antagen - Hemlig orsak";
    private const string Hidden = $"{Asa}|Skyddade personuppgifter||KURS|1|Antagen";

    [Theory]
    [InlineData("Skyddade personuppgifter||")]
    [InlineData("SEKRETESS|Åsa|")]
    [InlineData("Hemlig|(sekretessmarkerad)|")]
    [InlineData("*****|*****|")]
    [InlineData("||")]
    [InlineData("Hemlig|Åsa|Ja")]
    [InlineData("Hemlig|Åsa|x")]
    [InlineData("Hemlig|Åsa|Skyddad folkbokföring")]
    public void Protection_InOneRow_HoldsInEveryRound(string cells)
    {
        const string Columns = "Personnummer|Efternamn|Förnamn|Skydd|Kurs-/programkod|Prio|Resultat|E-post";
        var others = Ordinary(30).Replace("|Vera|", "|Vera|Nej|");
        Reports.Folder.Write("columns.csv", "field,heading\nprotected,Skydd\n");
        Reports.Write(LastYear, $"{Columns}\n{Asa}|{cells}|KURS|1|Reserv|\n{others}");
        Reports.Write(Tonight, $"{Columns}\n{Asa}|Hemlig|Åsa||KURS|1|Hemligt besked|hemlig@example.org\n{others}");

        var outcome = Import();

        Assert.Equal(["31|1"], Stored("count(*), sum(protected) FROM applicants"));
        Assert.Equal(["62"], Stored("count(*) FROM applications"));
        AssertNotStored(Traces);
        Assert.DoesNotContain("Hemlig", outcome.Output + outcome.Errors);
        Assert.DoesNotContain("No column marks protection", outcome.Output);
    }

    [Fact]
    public void Import_SaysWhenNoColumnMarksProtection_AndPointsToALikelyOne()
    {
        Reports.Write(Tonight, $"{Header}|Sekretessmarkering\n{Ordinary(1)}");

        var outcome = Import();

        Assert.Contains("No column marks protection", outcome.Output);
        Assert.EndsWith("protected,Sekretessmarkering", Assert.Single(Warnings(outcome)));
    }

    [Fact]
    public void Protection_WhoseColumnIsNoLongerRead_IsNotLiftedWithoutTheFlag()
    {
        Reports.Folder.Write("columns.csv", "field,heading\nprotected,Markering\n");
        Reports.Write(Tonight, $"{Header}|Markering\n{Named}|Ja");
        Import();
        File.Delete(Reports.Folder["columns.csv"]);
        Reports.Write(Tonight, $"{Header}|Markering\n{Named}|Ja\n{Ordinary(1)}");

        TryImport("--force").AssertFault("but none does now");

        Import("--allow-unprotect");
    }

    [Fact]
    public void ProtectionColumn_ThatLastYearsReportLacks_IsKeptBesideAnEmptyHeading()
    {
        Reports.Folder.Write("columns.csv", "field,heading\nprotected,Markering\n");
        Reports.Write(Tonight, $"{Header}|Markering\n{Named}|Ja");
        Reports.Write("HT2026/report.xlsx", $"{Header}\n{Named}");
        TryImport().AssertFault("Keep the lines that are there");

        Reports.Folder.Write("columns.csv", "field,heading\nprotected,Markering\nprotected,\n");
        Import();

        AssertNotStored(Traces);
    }

    [Fact]
    public void ProtectedWithoutNumbers_OnOneCourse_AreCountedApart()
    {
        var nameless = "|Skyddade personuppgifter||KURS|1|Antagen";
        Reports.Write(Tonight, $"{Header}\n{nameless}\n{nameless}\n{nameless}");

        Assert.Contains("A row with their real number is not", Assert.Single(Warnings(Import())));

        Assert.Equal(["3|3"], Stored("count(*), sum(protected) FROM applicants"));
    }

    [Theory]
    [InlineData("2003-01-01", "20030101", 2)]
    [InlineData("030101-XXXX", "030101-XXXX", 2)]
    [InlineData("0000000000", "0000000000", 1)]
    public void Placeholder_WithAFaultyNumber_HidesWhoeverElseHasItsDate(string named, string hidden, int count)
    {
        Reports.Write(LastYear, $"{Header}\n{named}|Hemlig|Åsa|KURS|1|Reserv\n{Ordinary(20)}");
        Reports.Write(Tonight, $"{Header}\n{hidden}|Sekretess||KURS|1|Antagen");

        Import();

        Assert.Equal([$"{count}"], Stored("sum(protected) FROM applicants"));
    }

    [Fact]
    public void RollBack_ToTheNightBeforeAProtection_HidesHerAndKeepsTheRest()
    {
        var others = $"1999-12-31|Udda|Ulla|KURS|1|Reserv\n{Ordinary(20)}";
        Reports.Write(Tonight, $"{Header}\n{Named}\n{others}");
        Import();
        Reports.Write(Tonight, $"{Header}\n{Hidden}\n{others}");
        Import();

        Assert.Equal(0, Run("snapshot", "rollback").Status);

        AssertNotStored(Traces);
        Assert.Equal(["1999-12-31"], Stored("faulty_number FROM applicants WHERE family_name = 'Udda'"));
        Assert.True(Snapshots.Catalog.IsFromReports);
    }

    [Fact]
    public void Report_ThatNamesHer_LiftsHerProtectionOnlyIfItIsNewer()
    {
        File.Copy(Reports.Write(Tonight, $"{Header}\n{Named}"), Storage["monday.xlsx"]);
        Import();
        Reports.Write(Tonight, $"{Header}\n{Hidden}");
        Import();

        // Monday's report comes again, with a new name and today's date.
        File.Delete(Reports.Folder[Tonight]);
        File.WriteAllBytes(Reports.Folder["HT2027/again.xlsx"], File.ReadAllBytes(Storage["monday.xlsx"]));
        TryImport().AssertFault("name 1 of the protected applicants. Their newest report");

        Reports.Write("HT2027/again.xlsx", $"{Header}\n{Named}\n{Ordinary(1)}");
        Assert.Contains("1 applicants who were protected no longer are", Import().Errors);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Protected_WhoHasLeftTheData_IsNotNamedByAnOldReportThatIsAdded(bool hasBeenImported)
    {
        var old = Reports.Write(LastYear, $"{Header}\n{Named}");
        if (hasBeenImported)
        {
            Import();
        }

        File.Move(old, Storage["old.xlsx"]);
        foreach (var rows in new[] { $"{Hidden}\n{Ordinary(10)}", Ordinary(10), Ordinary(11) })
        {
            Reports.Write(Tonight, $"{Header}\n{rows}");
            Import("--force");
        }

        // A report that the node has had keeps its date, even if a copy has lost it.
        File.Move(Storage["old.xlsx"], old);
        if (hasBeenImported)
        {
            File.SetLastWriteTimeUtc(old, DateTime.UtcNow);
        }

        Assert.Contains("1 applicants stay protected", Import().Output);
        AssertNotStored(Traces);
    }

    [Fact]
    public void Protected_WhoLeavesThisYearsReport_IsNotNamedByLastYears()
    {
        Reports.Write(LastYear, $"{Header}\n{Named}");
        Reports.Write(Tonight, $"{Header}\n{Hidden}\n{Ordinary(10)}");
        Import();

        foreach (var others in new[] { 10, 11 })
        {
            Reports.Write(Tonight, $"{Header}\n{Ordinary(others)}");
            Assert.Contains("1 applicants stay protected", Import().Output);
            Import();
            AssertNotStored(Traces);
        }

        Import("--allow-unprotect");
        Reports.Write(Tonight, $"{Header}\n{Ordinary(12)}");
        Import();
        Assert.Equal(["0"], Stored("sum(protected) FROM applicants"));
    }
}
