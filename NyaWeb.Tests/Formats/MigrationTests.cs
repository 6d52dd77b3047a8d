using NyaWeb.Admissions.Snapshots;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Formats;

public class MigrationTests
{
    /// <summary>Raising the version adds a case here, which fails until that version has a fixture.</summary>
    public static TheoryData<int> Formats => [.. Enumerable.Range(1, SnapshotSchema.Version - 1)];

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
}
