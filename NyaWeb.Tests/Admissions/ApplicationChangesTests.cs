using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Time.Testing;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Building;
using NyaWeb.Admissions.Reports;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Admissions;

/// <summary>Each change is written as "applicant offering day result-before".</summary>
public sealed class ApplicationChangesTests : IDisposable
{
    /// <summary>After the fixtures were made.</summary>
    private static readonly DateTimeOffset FirstDay = new(2027, 7, 1, 3, 0, 0, TimeSpan.Zero);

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
    [InlineData("nej,struck", "nej,Struken - Återbud", null)]
    [InlineData("conditional,BI,19", "Struken - Återbud,BI,19", "a5 LU-ALG 2 Conditional")]
    [InlineData("a3,.*?\n", "", null)]
    public void Import_MarksANewApplicationOrAnotherResultOrAnswer(string pattern, string replacement, string? change)
    {
        Assert.Empty(ImportNextDay());

        _export.Edit("applications.csv", text => text.Change(pattern, replacement));

        Assert.Equal(change is null ? [] : [change], ImportNextDay());
    }

    [Fact]
    public void Import_WhereARoundHasLostItsAnswers_KeepsTheMarksThatThereAre()
    {
        ImportNextDay();
        _export.Edit("applications.csv", text => text.Change("conditional,BI,17", "admitted,BI,17"));
        ImportNextDay();

        _export.Edit("applications.csv", text => text.Replace(",ja,nej", ",,nej").Replace("saknas,nej", "saknas,"));

        Assert.Equal(["a4 LU-SPR 2 Conditional"], ImportNextDay());
    }

    [Theory]
    [InlineData("Reserve", "Admitted", false, "Declined")]
    [InlineData("Reserve", "Admitted", true, "Admitted Accepted")]
    [InlineData("Conditional", "Admitted", true, "Accepted")]
    [InlineData("Reserve", "Struck", true, "")]
    [InlineData(null, "Conditional", null, "Admitted")]
    [InlineData("Conditional", "Admitted", null, "")]
    [InlineData("Admitted", "Admitted", null, "")]
    public void Kind_OfAChange_NeverCallsSomeoneWhoSaidNoNewlyAdmitted(
        string? before,
        string now,
        bool? answer,
        string kinds
    )
    {
        var change = new LastChange(default, before is null ? null : Enum.Parse<Status>(before));

        var matching = Enum.GetValues<ChangeKind>()
            .Where(kind => change.Is(kind, new(Enum.Parse<Status>(now), answer)));

        Assert.Equal(kinds, string.Join(' ', matching));
    }

    [Fact]
    public void Mark_StaysThroughLaterNightsUntilTheNextChange()
    {
        ImportNextDay();
        _export.Edit("applications.csv", text => text.Change("reserve,HP,1.2,1", "admitted,HP,1.2,"));
        ImportNextDay();
        Assert.Equal(["a2 LU-ALG 2 Reserve"], ImportNextDay());

        _export.Edit("applications.csv", text => text.Change("pending", "reserve").Replace("a2,", "b2,"));
        _export.Edit("applicants.csv", text => text.Replace("a2,", "b2,").Replace("Zetterberg", "Abel"));
        Assert.Equal(["a6 LU-SPR 4 Pending", "b2 LU-ALG 2 Reserve"], ImportNextDay());

        _export.Edit("applications.csv", text => text.Change("admitted,HP,1.2", "conditional,HP,1.2"));
        Assert.Equal(["a6 LU-SPR 4 Pending", "b2 LU-ALG 5 Admitted"], ImportNextDay());
    }

    [Fact]
    public void RollBack_ThatMustProtectSomeone_KeepsTheEarlierMarks()
    {
        ImportNextDay();
        _export.Edit("applications.csv", text => text.Change("pending", "reserve"));
        ImportNextDay();
        _export.Edit("applicants.csv", text => text.Change("0606,false", "0606,true"));
        ImportNextDay();

        new SnapshotRestore(Snapshots, TimeProvider.System).RollBack();

        Assert.Equal(["a6 LU-SPR 2 Pending"], Changes());
    }

    [Fact]
    public void Import_OverAnUnmigratedSnapshot_MarksWhatHasChanged()
    {
        File.Copy(Repository.Path("NyaWeb.Tests/Formats/v2/snapshot.db"), Snapshots.Path, overwrite: true);
        _export.Edit("applications.csv", text => text.Change("pending", "reserve"));

        Assert.Equal(["a6 LU-SPR 1 Pending"], ImportNextDay());
    }

    [Fact]
    public void DemoData_HasChangesOnItsOwnDay()
    {
        using var db = Snapshots.Open();
        var before = db.Query(
            "SELECT DISTINCT status_before FROM changes WHERE changed = (SELECT data_date FROM about)",
            row => (Status)row.GetInt32(0)
        );

        Assert.Equal([Status.Admitted, Status.Reserve], before.Order());
    }

    [Fact]
    public void Import_OverADamagedSnapshot_MarksNothing()
    {
        ImportNextDay();
        Databases.Damage(Snapshots.Path, "applications_by_offering");
        _export.Edit("applications.csv", text => text.Change("pending", "reserve"));

        Assert.Empty(ImportNextDay());
        Assert.Contains(_export.Warnings, warning => warning.Contains("cannot be read"));
    }

    private List<string> ImportNextDay()
    {
        var date = FirstDay.AddDays(_day++);
        _export.SetDate(date);
        _export.ImportTo(Snapshots, time: new FakeTimeProvider(date.AddHours(1)));
        return Changes();
    }

    private List<string> Changes()
    {
        const string Sql = """
            SELECT p.id, o.code, changed, status_before
            FROM changes JOIN applicants p ON p.key = applicant JOIN offerings o ON o.key = offering ORDER BY 1, 2
            """;
        static string Describe(SqliteDataReader row)
        {
            var day = (DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(2)) - FirstDay).Days + 1;
            return $"{row.GetString(0)} {row.GetString(1)} {day} {((Status?)row.IntOrNull(3))?.ToString() ?? "new"}";
        }

        using var db = Snapshots.Open();
        return [.. db.Query(Sql, Describe)];
    }
}
