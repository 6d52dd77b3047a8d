using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Building;
using NyaWeb.Admissions.Import;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Admissions;

public sealed class ReplacingTests : IDisposable
{
    private readonly SampleExport _export = new();
    private readonly TempFolder _storage = new();
    private readonly SnapshotStore _snapshots;

    public ReplacingTests()
    {
        _snapshots = new SnapshotStore(new(_storage["here"]));
        _export.ImportTo(_snapshots);
    }

    private SnapshotRestore Restore => new(_snapshots, TimeProvider.System);

    public void Dispose()
    {
        _export.Dispose();
        _storage.Dispose();
    }

    [Theory]
    [InlineData("a[12],HT2027", null)]
    [InlineData("a[127],HT2027", "HT2027 loses over a third of its applications, from 10 to 6")]
    [InlineData("a1,HT2026", "HT2026 loses over a third")]
    public void Import_ThatLosesApplications_IsRefusedOverAThirdUntilAllowed(string lost, string? refusal)
    {
        var before = File.ReadAllBytes(_snapshots.Path);
        _export.Edit("applications.csv", text => Regex.Replace(text, $"{lost}.*\n", ""));

        var error = Record.Exception(() => _export.ImportTo(_snapshots));

        Assert.Equal(refusal is null ? null : typeof(SnapshotChangeException), error?.GetType());
        Assert.Contains(refusal ?? "", error?.Message ?? "");
        Assert.Equal(refusal is not null, before.SequenceEqual(File.ReadAllBytes(_snapshots.Path)));
        _export.ImportTo(_snapshots, new(Force: true));
        Assert.Equal(before, File.ReadAllBytes(_snapshots.PreviousPath));
    }

    [Fact]
    public void Import_CountsWhoIsNewAndWhoseProtectionHasChanged()
    {
        _export.Edit("applicants.csv", text =>
            text.Change("ivar@example.org,,false", ",,true")
                .Change("ulla@example.org,,false", ",,true")
                .Change("1740699,true", "1740699,false") + "a8,19900101T056,Ny,Skyddad,,,true\n"
        );

        var change = new Importer(_snapshots, TimeProvider.System, _ => { }).Import(_export.Folder.Path);

        Assert.Contains("  applicants: 7 -> 8 (1 new, 0 gone)", change.Describe());
        Assert.Contains("  protected: 1 -> 3 (2 newly, 1 no longer)", change.Describe());
    }

    [Fact]
    public void Import_OfHeadersAlone_IsRefused()
    {
        Array.ForEach([.. ImportFormat.All.Skip(1)], file => _export.Edit(file.Name, text => text.Split('\n')[0]));

        Assert.Matches(
            "(?s)no applicants. The current snapshot has 7.*--allow-shrink",
            Assert.Throws<SnapshotChangeException>(() => _export.ImportTo(_snapshots)).Message
        );
    }

    [Fact]
    public void Import_ThatDropsAWholeRound_NeedsNoFlag()
    {
        Array.ForEach(["rounds.csv", "offerings.csv", "applications.csv"], file =>
            _export.Edit(file, text => Regex.Replace(text, ".*HT2026.*\n", ""))
        );

        _export.ImportTo(_snapshots);

        Assert.Equal(["VT2027", "HT2027"], _snapshots.Catalog.Rounds.Select(round => round.Code));
    }

    [Fact]
    public void RollBack_GivesTheEarlierSnapshotOnce()
    {
        var first = SampleExport.ContentsOf(_snapshots);
        _export.Edit("applicants.csv", text => text.Change("Ärlig", "Oärlig"));
        _export.ImportTo(_snapshots);
        _export.ImportTo(_snapshots);

        Restore.RollBack();

        Assert.Equal(first, SampleExport.ContentsOf(_snapshots));
        Assert.Contains(
            "no earlier snapshot",
            Assert.Throws<SnapshotChangeException>(() => Restore.RollBack()).Message
        );
    }

    [Fact]
    public void EarlierSnapshot_AfterSevenDays_IsDeleted()
    {
        _export.Edit("applicants.csv", text => text.Change("Ärlig", "Oärlig"));
        _export.ImportTo(_snapshots);
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow.AddDays(6.9));
        using var pool = new SnapshotPool(_snapshots);
        using var upkeep = new SnapshotUpkeep(_snapshots, pool, clock, NullLogger<SnapshotUpkeep>.Instance);

        upkeep.RunOnce();
        Assert.True(File.Exists(_snapshots.PreviousPath));
        clock.Advance(TimeSpan.FromDays(0.2));
        upkeep.RunOnce();

        Assert.False(File.Exists(_snapshots.PreviousPath));
    }

    [Fact]
    public void Install_TakesAWholeSnapshotAndNothingElse()
    {
        var elsewhere = new SnapshotStore(new(_storage["elsewhere"]));
        _export.Edit("applicants.csv", text => text.Change("Ärlig", "Oärlig"));
        _export.ImportTo(elsewhere);
        var bytes = File.ReadAllBytes(elsewhere.Path);
        File.WriteAllBytes(_storage["cut.db"], bytes[..(bytes.Length / 2)]);
        File.WriteAllBytes(_storage["damaged.db"], bytes);
        Databases.Damage(_storage["damaged.db"], "merits");
        var before = SampleExport.ContentsOf(_snapshots);

        void Install(string path) => Restore.Install(path, new(Force: true));

        Assert.Contains("cut.db", Assert.Throws<SnapshotChangeException>(() => Install(_storage["cut.db"])).Message);
        Assert.Contains(
            "text.db",
            Assert.Throws<SnapshotChangeException>(() => Install(_storage.Write("text.db", "hello"))).Message
        );
        Assert.Contains(
            "is damaged",
            Assert.Throws<SnapshotChangeException>(() => Install(_storage["damaged.db"])).Message
        );
        Assert.Contains("no file", Assert.Throws<SnapshotChangeException>(() => Install(_storage["none.db"])).Message);
        Assert.Equal(before, SampleExport.ContentsOf(_snapshots));
        Restore.Install(elsewhere.Path, new());

        Assert.Equal(elsewhere.Catalog.Id, _snapshots.Catalog.Id);
    }

    [Fact]
    public void Migration_OfFormat1_GivesWhatANewImportWould()
    {
        _export.Folder.Write("files/letter.pdf", "letter\n");
        var expected = _export.Contents();
        var old = new SnapshotStore(new(_storage["old"]));
        File.Copy(Repository.Path("NyaWeb.Tests/Formats/v1/snapshot.db"), old.Path);
        var imported = old.Catalog.Imported;

        SnapshotMigration.Run(old, TimeProvider.System, Assert.Fail);

        Assert.Equal(expected, SampleExport.ContentsOf(old));
        Assert.Equal(imported, old.Catalog.Imported);
    }

    [Fact]
    public async Task RunningSite_AfterAnImport_ServesNothingThatItHadWorkedOutBefore()
    {
        await using var site = new Site(new SiteSettings(TestIdp.Lund, TestIdp.Uppsala));
        _export.ImportTo(site.Settings.Snapshots);
        var lund = await site.SignInAsync();
        var uppsala = await site.SignInAsync(Login.With($"{Login.G}department:o=UU"), TestIdp.Uppsala);
        static async Task<string[]> Admitted(Visitor visitor) =>
            (await visitor.GetAsync("/lists?kind=admitted&sort=score&department=3011")).Texts("#list th[scope=row]");

        Assert.Contains("Ärlig, Bo", await Admitted(lund));
        Assert.Equal(["Uppsalason, Ulla"], await Admitted(uppsala));
        _export.Edit("applications.csv", text => text.Change("conditional", "struck"));
        _export.ImportTo(site.Settings.Snapshots);

        Assert.DoesNotContain("Ärlig, Bo", await Admitted(lund));
        Assert.Equal("2", (await lund.GetAsync("/statistics")).Texts(".totals .figure")[3]);
    }
}
