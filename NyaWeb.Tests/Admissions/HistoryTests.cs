using System.Text.RegularExpressions;
using Microsoft.Extensions.Time.Testing;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Building;
using NyaWeb.Admissions.History;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Admissions;

/// <summary>Each change is written as "applicant offering day result-before".</summary>
public sealed class HistoryTests : IDisposable
{
    /// <summary>After the fixtures were made.</summary>
    private static readonly DateTimeOffset FirstDay = new(2027, 7, 1, 3, 0, 0, TimeSpan.Zero);
    private static readonly DateTimeOffset LongAgo = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly SampleExport _export = RoundSite.Export();
    private readonly SiteSettings _settings = new();
    private int _day;

    private SnapshotStore Snapshots => _settings.Snapshots;

    public void Dispose() => Cleanup.All(_export, _settings);

    [Theory]
    [InlineData("reserve,HP,1.2,1", "admitted,HP,1.2,", "a2 LU-ALG 2 Reserve")]
    [InlineData("pending,,,,,,", "pending,,,,,ja,", "a6 LU-SPR 2 Pending")]
    [InlineData("conditional,BI,19", "declined,BI,19", "a5 LU-ALG 2 Conditional")]
    [InlineData("a6,", "a7,HT2027,LU-ALG,1,,,,,,,,\na6,", "a7 LU-ALG 2 new")]
    [InlineData("reserve,BI,16,3", "reserve,BI,16.5,2", null)]
    [InlineData("reserve,BI,18,1", "struck,BI,18,", null)]
    [InlineData("nej,struck", "nej,Struken - Återbud", "a3 LU-ALG 2 Struck")]
    [InlineData("conditional,BI,19", "Struken - Återbud,BI,19", "a5 LU-ALG 2 Conditional")]
    [InlineData("a3,.*?\n", "", "a3 LU-ALG 2 Struck")]
    [InlineData("saknas,nej", "saknas,", "a4 LU-SPR 2 Conditional")]
    public void Import_RecordsANewOrGoneApplicationOrAnotherResultOrAnswer(string pattern, string now, string? change)
    {
        Assert.Empty(ImportNextDay());

        Change(pattern, now);

        Assert.Equal(change is null ? [] : [change], ImportNextDay());
    }

    [Fact]
    public void EveryChange_IsKept_AlsoUnderANewIdAndName()
    {
        ImportNextDay();
        Change("reserve,HP,1.2,1", "admitted,HP,1.2,");
        ImportNextDay();
        Assert.Equal(["a2 LU-ALG 2 Reserve"], ImportNextDay());

        _export.Edit("applications.csv", text =>
            text.Change("admitted,HP,1.2", "declined,HP,1.2").Replace("a2,", "b2,")
        );
        _export.Edit("applicants.csv", text => text.Replace("a2,", "b2,").Replace("Ärlig", "Abel"));

        Assert.Equal(["b2 LU-ALG 2 Reserve", "b2 LU-ALG 4 Admitted"], ImportNextDay());
    }

    [Fact]
    public void Applicant_WhoBecomesProtectedUnderANewId_IsNotNew()
    {
        ImportNextDay();
        Change("reserve,HP,1.2,1", "admitted,HP,1.2,");
        ImportNextDay();

        _export.Edit("applications.csv", text => text.Replace("a2,", "b2,"));
        _export.Edit("applicants.csv", text => text.Replace("a2,", "b2,").Change("0606,false", "0606,true"));

        Assert.Equal(["b2 LU-ALG 2 Reserve"], ImportNextDay());
    }

    [Fact]
    public void Id_ThatPassesToAnotherPerson_LeavesTheHistoryWithItsOwner()
    {
        ImportNextDay();
        Change("reserve,HP,1.2,1", "admitted,HP,1.2,");
        ImportNextDay();

        _export.Edit("applications.csv", text => text.Replace("a2,", "b2,") + "a2,HT2027,LU-ALG,1,,,,,,,,\n");
        _export.Edit("applicants.csv", text => text.Replace("a2,", "b2,") + "a2,19900101T056,Ny,Abel,,,false\n");

        Assert.Equal(["a2 LU-ALG 3 new", "b2 LU-ALG 2 Reserve"], ImportNextDay());
    }

    [Theory]
    [InlineData("a1,HT2027,LU-ALG,1,ja,admitted.*?\n", "a1 LU-ALG 2 Admitted")]
    [InlineData("a5,.*?\n", "a5 LU-ALG 2 Conditional")]
    [InlineData("conditional(?=,BI,19)", "a5 LU-ALG 2 Conditional")]
    public void RowsOrResults_ThatAreMissingForTwoNights_LeaveNoTrace(string rows, string meanwhile)
    {
        var whole = File.ReadAllText(_export.Folder["applications.csv"]);
        ImportNextDay();
        Change(rows, "");
        ImportNextDay();
        Change("BI,16,3", "BI,16,4");
        Assert.Equal([meanwhile], ImportNextDay());

        _export.Edit("applications.csv", _ => whole);

        Assert.Empty(ImportNextDay());
    }

    [Fact]
    public void Answers_OfOneOffering_ThatAreMissingForTwoNights_AreNoNews()
    {
        _export.Edit("applications.csv", text =>
            text.Replace("adress,,", "adress,ja,").Replace("struck,,,,,", "struck,,,,,ja")
        );
        var whole = File.ReadAllText(_export.Folder["applications.csv"]);
        ImportNextDay();
        _export.Edit("applications.csv", text =>
            Regex.Replace(text, "(?m),ja,(nej)?$", ",,$1").Replace(",,,ja\n", ",,,\n")
        );
        Assert.Empty(ImportNextDay());
        Change("BI,16,3", "BI,16,4");
        Assert.Empty(ImportNextDay());

        _export.Edit("applications.csv", _ => whole);

        Assert.Empty(ImportNextDay());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ProtectedApplicant_WithANewIdAndNoNumberToGoBy_IsKnownByTheApplications(bool isAfterARollback)
    {
        ImportNextDay();
        _export.Edit("applications.csv", text => text.Replace("a1,", "z1,"));
        _export.Edit("applicants.csv", text => text.Replace("a1,", "z1,").Change("0605,false", "0605,true"));
        _export.Edit("merits.csv", text => text.Replace("a1,", "z1,"));
        _export.Edit("documents.csv", text => text.Replace("a1,", "z1,"));
        if (isAfterARollback)
        {
            ImportNextDay();
            new SnapshotRestore(Snapshots, new FakeTimeProvider(FirstDay.AddDays(2))).RollBack();
        }

        _export.Edit("applicants.csv", text => text.Replace("200301012399", isAfterARollback ? "20030101-2399" : ""));

        Assert.Empty(ImportNextDay(overrides: new(Force: true)));
    }

    [Fact]
    public void Leaver_IsKeptByIdAlone_UntilTheRoundLeavesTheExport()
    {
        ImportNextDay();
        Change("a2,.*?\na2,.*?\n", "");
        _export.Edit("applicants.csv", text => text.Change("a2,.*?\n", ""));

        Assert.Equal(["a2 LU-ALG 2 Reserve"], ImportNextDay());
        var stored = File.ReadAllText(Snapshots.Path);
        Assert.All(["Ärlig", "202312892397", "bo@example.org"], trace => Assert.DoesNotContain(trace, stored));

        foreach (var file in new[] { "rounds.csv", "offerings.csv", "applications.csv" })
        {
            _export.Edit(file, text => text.Replace("HT2027", "HT2028"));
        }

        Assert.All(ImportNextDay(overrides: new(Force: true)), change => Assert.EndsWith("3 new", change));
        using var db = Snapshots.Open();
        Assert.Equal(0, db.Number("SELECT (SELECT count(*) FROM leavers) + (SELECT count(*) FROM gone_offerings)"));
    }

    [Theory]
    [InlineData(1980)]
    [InlineData(2026)]
    [InlineData(2037)]
    public void Files_WithAWrongDate_AreDatedByTheImportUntilTheyAreCorrected(int year)
    {
        ImportNextDay();
        Change("pending", "reserve");
        _day = 4;
        Assert.Equal(["a6 LU-SPR 5 Pending"], ImportNextDay(dated: new(year, 1, 1, 0, 0, 0, TimeSpan.Zero)));

        Assert.Equal(["a6 LU-SPR 3 Pending"], ImportNextDay(dated: FirstDay.AddDays(2)));
        Assert.Equal(["a6 LU-SPR 3 Pending"], ImportNextDay());
    }

    [Fact]
    public void FirstImport_WithAWrongDate_IsCorrectedToo()
    {
        ImportNextDay(dated: LongAgo);
        Assert.Equal(FirstDay.AddHours(1), Snapshots.Catalog.HistoryBegins);

        ImportNextDay();

        Assert.Equal(FirstDay.AddDays(1), Snapshots.Catalog.HistoryBegins);
    }

    [Fact]
    public void Changes_ImportedWithTheClockAhead_AreBroughtBack()
    {
        ImportNextDay();
        Change("pending", "reserve");
        _day = 30;
        ImportNextDay();

        _day = 2;
        Change("conditional,BI,19", "declined,BI,19");

        Assert.Equal(["a5 LU-ALG 3 Conditional", "a6 LU-SPR 3 Pending"], ImportNextDay());
    }

    [Fact]
    public void RollBack_ThatMustProtectSomeone_KeepsTheHistory()
    {
        ImportNextDay();
        Change("pending", "reserve");
        ImportNextDay();
        _export.Edit("applicants.csv", text => text.Change("0606,false", "0606,true"));
        ImportNextDay();

        new SnapshotRestore(Snapshots, new FakeTimeProvider(FirstDay.AddDays(3))).RollBack();

        Assert.Equal(["a6 LU-SPR 2 Pending"], Changes());
    }

    [Fact]
    public void Import_OverAnUnmigratedSnapshot_RecordsWhatHasChanged()
    {
        File.Copy(Repository.Path("NyaWeb.Tests/Formats/v2/snapshot.db"), Snapshots.Path, overwrite: true);
        Change("pending", "reserve");

        Assert.Equal(["a6 LU-SPR 1 Pending"], ImportNextDay());
        Assert.Empty(Directory.GetFiles(Snapshots.Folder, "*.draft"));
    }

    [Theory]
    [InlineData("Reserve", "Admitted", false, "Declined")]
    [InlineData("Reserve", "Admitted", true, "Admitted Accepted")]
    [InlineData("Conditional", "Admitted", true, "Accepted")]
    [InlineData("Reserve", "Struck", true, "")]
    [InlineData("Admitted", "Struck", true, "Lost")]
    [InlineData(null, "Conditional", null, "Admitted")]
    [InlineData("Conditional", "Admitted", null, "")]
    [InlineData("Admitted", "Admitted", null, "")]
    public void Change_FromFormat3_IsOfTheKindsThatItWas(string? before, string now, bool? answer, string kinds)
    {
        ApplicationState? then = before is null ? null : new(Enum.Parse<Status>(before), null);
        var change = new Change(default, then, IsAnswerKnown: before is null, "");
        var history = new ApplicationHistory([change], new(Enum.Parse<Status>(now), answer));

        Assert.Equal(
            kinds,
            string.Join(' ', Enum.GetValues<ChangeKind>().Where(kind => history.HasChanged(default, kind)))
        );
        Assert.True(history.HasChanged(default, kind: null));
    }

    [Fact]
    public void DemoData_HasChangesOnItsOwnDay()
    {
        const string Sql =
            "SELECT DISTINCT status FROM history JOIN history_dates ON key = step WHERE date = (SELECT data_date FROM about)";
        using var db = Snapshots.Open();

        Assert.Equal([Status.Admitted, Status.Reserve], db.Query(Sql, row => (Status)row.Int()).Order());
    }

    [Fact]
    public void Import_OverADamagedSnapshot_SaysThatTheHistoryBeginsAnew()
    {
        ImportNextDay();
        Databases.Damage(Snapshots.Path, "applications_by_offering");
        Change("pending", "reserve");

        Assert.Empty(ImportNextDay());
        Assert.Contains(_export.Warnings, warning => warning.Contains("begins anew"));
    }

    [Fact]
    public void Import_OverADamagedSnapshot_ContinuesTheHistoryOfThePreviousOne()
    {
        ImportNextDay();
        Change("pending", "reserve");
        ImportNextDay();
        Change("conditional,BI,19", "declined,BI,19");
        ImportNextDay();

        Databases.Damage(Snapshots.Path, "applications_by_offering");

        Assert.Equal(["a5 LU-ALG 4 Conditional", "a6 LU-SPR 2 Pending"], ImportNextDay());
        Assert.Contains(_export.Warnings, warning => warning.Contains("previous.db"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void RestoredSnapshot_GivesItsHistoryToTheNextImport(bool wasImportedFirst)
    {
        ImportNextDay();
        Change("pending", "reserve");
        ImportNextDay();
        File.Move(Snapshots.Path, _export.Folder["backup"]);
        File.Delete(Snapshots.PreviousPath);
        Change("conditional,BI,19", "declined,BI,19");
        if (wasImportedFirst)
        {
            Assert.Empty(ImportNextDay());
        }

        _day = 3;
        File.Move(_export.Folder["backup"], Snapshots.RestoredPath);

        Assert.Equal(["a5 LU-ALG 4 Conditional", "a6 LU-SPR 2 Pending"], ImportNextDay());
        Assert.False(File.Exists(Snapshots.RestoredPath));
    }

    [Fact]
    public void RestoredSnapshot_GuardsAgainstABrokenExportToo()
    {
        ImportNextDay();
        File.Move(Snapshots.Path, Snapshots.RestoredPath);
        Change("a2,.*", "");

        Assert.Contains("loses over a third", Assert.Throws<SnapshotChangeException>(() => ImportNextDay()).Message);
        Assert.True(File.Exists(Snapshots.RestoredPath));
    }

    [Fact]
    public void RestoredSnapshot_ThatIsCutShort_StopsTheImport()
    {
        File.WriteAllBytes(Snapshots.RestoredPath, File.ReadAllBytes(Snapshots.Path)[..20_000]);

        Assert.Contains("history would be lost", Assert.Throws<SnapshotChangeException>(() => ImportNextDay()).Message);
    }

    private void Change(string pattern, string replacement) =>
        _export.Edit("applications.csv", text => text.Change(pattern, replacement));

    private List<string> ImportNextDay(DateTimeOffset? dated = null, Overrides overrides = default)
    {
        var date = FirstDay.AddDays(_day++);
        _export.SetDate(dated ?? date);
        _export.ImportTo(Snapshots, overrides, new FakeTimeProvider(date.AddHours(1)));
        return Changes();
    }

    private List<string> Changes()
    {
        const string Sql = """
            SELECT p.id, o.code, date, status FROM history
            JOIN history_dates d ON d.key = step JOIN offerings o ON o.key = offering
            JOIN (SELECT key, id FROM applicants UNION SELECT key, id FROM leavers) p ON p.key = applicant
            ORDER BY 1, 2, step
            """;
        using var db = Snapshots.Open();
        return db.Query(Sql, row =>
        {
            var application = $"{row.Text()} {row.Text()}";
            var day = (DateTimeOffset.FromUnixTimeMilliseconds(row.Long()) - FirstDay).Days + 1;
            return $"{application} {day} {((Status?)row.IntOrNull())?.ToString() ?? "new"}";
        });
    }
}
