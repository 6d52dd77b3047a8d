using NyaWeb.Admissions.Building;
using NyaWeb.Admissions.Protections;
using NyaWeb.Storage;
using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Formats;

/// <summary>
/// What format 3 stored must always open. If one of these fails, write a migration; the files in v3/ stay as they are.
/// Since the previous snapshot, a2 has been admitted, and a7 has become the protected b7.
/// </summary>
public sealed class Version3Tests : IDisposable
{
    private readonly SiteSettings _settings = new();

    public Version3Tests()
    {
        foreach (var file in Directory.GetFiles(Repository.Path("NyaWeb.Tests/Formats/v3")))
        {
            File.WriteAllBytes(
                Path.Combine(_settings.Snapshots.Folder, Path.GetFileName(file)),
                File.ReadAllBytes(file)
            );
        }
    }

    public void Dispose() => _settings.Dispose();

    [Fact]
    public async Task Snapshot_StillAnswersEveryKindOfQuery()
    {
        await using var site = new Site(_settings);
        var visitor = await site.SignInAsync();

        Assert.Equal(["O'Provan, Wilma"], (await visitor.SearchAsync("oprovan")).Texts("#results a"));
        Assert.Equal("%PDF-1.4 exam", (await visitor.GetAsync($"/applicants/a1/documents/{SampleExport.Exam}")).Body);
        Assert.Contains("2026-12-20 04:00", (await visitor.GetAsync("/lists")).Text(".title"));
        Assert.Equal("292afc7b2eff", _settings.Snapshots.Catalog.Before?.Id);
    }

    [Fact]
    public async Task LastChanges_BecomeTheBeginningOfTheHistory()
    {
        await using var site = new Site(_settings);
        var visitor = await site.SignInAsync();

        var admitted = await visitor.GetAsync("/lists?since=2026-12-20&change=admitted");

        Assert.StartsWith("Ärlig, Bo 2026-12-20 Reserv Antagen", admitted.Text("#list tbody tr"));
        Assert.Empty(admitted.Texts("#history-begins"));
        Assert.Contains("kända från 2026-12-19", (await visitor.GetAsync("/lists?change=admitted")).Text());
    }

    [Theory]
    [InlineData("", "2026-12-20")]
    [InlineData("UPDATE about SET data_date = 315532800000, imported = 1797847200", "2026-12-21")]
    public async Task LastChanges_DatedNineteenEighty_GetTheCorrectedDateOrThatOfTheImport(string edit, string day)
    {
        using (var db = Databases.Open(_settings.Snapshots.Path))
        {
            db.Execute($"UPDATE changes SET changed = 315532800000; {edit}");
        }

        await using var site = new Site(_settings);

        Assert.StartsWith(day, (await (await site.SignInAsync()).GetAsync("/applicants/a2")).Text(".changes .line"));
    }

    [Fact]
    public void Snapshot_BeforeItIsMigrated_IsDatedByItsData() =>
        Assert.False(_settings.Snapshots.Catalog.ProtectionSource.IsDateAssumed);

    [Fact]
    public void Note_WhenLostBeforeTheMigration_IsNotMadeUp()
    {
        var ledger = new LedgerFile(_settings.Snapshots);
        Assert.Null(ledger.Read().LostUpTo);

        File.Delete(Path.Combine(_settings.Snapshots.Folder, "newest.json"));

        Assert.NotNull(ledger.Read().LostUpTo);
    }

    [Theory]
    [InlineData("null")]
    [InlineData("[null]")]
    public void Note_WithoutItsProtectedIds_GivesALedgerThatIsLost(string ids)
    {
        var path = Path.Combine(_settings.Snapshots.Folder, "newest.json");
        File.WriteAllText(path, File.ReadAllText(path).Change("""\["a5","b7"\]""", ids));

        Assert.NotNull(new LedgerFile(_settings.Snapshots).Read().LostUpTo);
    }

    [Fact]
    public async Task Note_BecomesTheLedger()
    {
        await using var site = new Site(_settings);

        var entries = new LedgerFile(_settings.Snapshots).Read().Protections;

        Assert.Equal(
            ["a5 False", "a7 True", "b7 False"],
            entries.Select(entry => $"{entry.Key} {entry.Value.IsAlias}").Order()
        );
        Assert.Equal(
            ["protections.json"],
            Directory.GetFiles(_settings.Snapshots.Folder, "*.json").Select(Path.GetFileName)
        );
    }

    [Fact]
    public void Note_StillKeepsHerProtectedWhenTheSnapshotIsDamaged()
    {
        File.WriteAllText(_settings.Snapshots.Path, "damaged");

        new SnapshotRestore(_settings.Snapshots, TimeProvider.System).RollBack();

        Assert.Contains("1|a7||", SampleExport.ContentsOf(_settings.Snapshots));
    }
}
