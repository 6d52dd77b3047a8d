using NyaWeb.Admissions.Building;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;
using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Formats;

public class MigrationTests
{
    /// <summary>Raising the version adds a case here, which fails until that version has a fixture.</summary>
    public static TheoryData<int> Formats => [.. Enumerable.Range(1, SnapshotSchema.Version)];

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task Snapshot_OfAnyFormat_HasTheCurrentOneOnceTheSiteHasStarted(int format)
    {
        var settings = new SiteSettings();
        var fixture = Repository.Path($"NyaWeb.Tests/Formats/v{format}/snapshot.db");
        File.Copy(fixture, settings.Snapshots.Path, overwrite: true);
        Assert.Equal(format < SnapshotSchema.Version, settings.Snapshots.Catalog.NeedsMigration);

        await using var site = new Site(settings);

        Assert.Equal(SnapshotSchema.Version, settings.Snapshots.RequireCatalog().Format);
        Assert.Equal(200, (await (await site.SignInAsync()).GetAsync("/applicants/a1")).Status);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Snapshot_OfAnyFormat_CanBeInstalledAndRolledBackTo(int format)
    {
        using var storage = new TempFolder();
        using var export = RoundSite.Export();
        var snapshots = new SnapshotStore(new(storage.Path));
        var restore = new SnapshotRestore(snapshots, TimeProvider.System);
        var fixture = Repository.Path($"NyaWeb.Tests/Formats/v{format}/snapshot.db");

        restore.Install(fixture, new());
        var installed = SampleExport.ContentsOf(snapshots);

        // The file itself, unmigrated, becomes the previous snapshot.
        File.Copy(fixture, snapshots.Path, overwrite: true);
        export.Edit("applicants.csv", text => text.Change("Ärlig", "Oärlig"));
        export.ImportTo(snapshots, new(Force: true));
        restore.RollBack();

        Assert.Equal(SnapshotSchema.Version, snapshots.RequireCatalog().Format);
        Assert.Equal(installed, SampleExport.ContentsOf(snapshots));
        Assert.Contains("|Ärlig|", installed);
    }

    [Fact]
    public void Document_ThatAnEarlierFormatCouldNotTell_GetsItsType()
    {
        using var storage = new TempFolder();
        var snapshots = new SnapshotStore(new(storage.Path));
        File.Copy(Repository.Path("NyaWeb.Tests/Formats/v2/snapshot.db"), storage["old.db"]);
        using (var db = Databases.Open(storage["old.db"]))
        {
            db.Execute("UPDATE files SET content = CAST(char(65279) || '%PDF-1.7' AS BLOB) WHERE extension = 'bin'");
        }

        new SnapshotRestore(snapshots, TimeProvider.System).Install(storage["old.db"], new());

        Assert.Matches(@"Brev\|.*\|pdf\|", SampleExport.ContentsOf(snapshots));
    }
}
