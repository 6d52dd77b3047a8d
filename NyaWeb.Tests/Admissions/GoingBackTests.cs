using System.Text;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Building;
using NyaWeb.Admissions.Import;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Admissions;

/// <summary>Monday's and Tuesday's exports name Åsa, and Wednesday's protects her.</summary>
public sealed class GoingBackTests : IDisposable
{
    private const string Traces = "(?i)linn|200301012399|asa@|Naturvetenskap|Examensbevis|1.4 exam";

    private static readonly DateTimeOffset Monday = DateTimeOffset.UtcNow.AddDays(-3);

    private readonly SampleExport _export = new();
    private readonly TempFolder _storage = new();
    private readonly SnapshotStore _snapshots;

    public GoingBackTests()
    {
        _snapshots = new SnapshotStore(new(_storage["node"]));
        Import("monday", Monday);
        _export.Edit("applicants.csv", text => text.Change("Ärlig", "Oärlig"));
        Import("tuesday", Monday.AddDays(1));
    }

    private SnapshotRestore Restore => new(_snapshots, TimeProvider.System);

    private string NotePath => new NewestDataNote(_snapshots).Path;

    public void Dispose() => Cleanup.All(_export, _storage);

    [Theory]
    [InlineData("a1", false)]
    [InlineData("b1", false)]
    [InlineData("a1", true)]
    [InlineData("b1", true)]
    public void GoingBack_NeverRevealsWhomTheNewerProtects(string newId, bool byInstalling)
    {
        ImportWednesday(newId);

        var (_, hidden) = byInstalling ? Install("tuesday") : Restore.RollBack();

        Assert.Equal(1, hidden);
        Assert.Contains("1|a1||", SampleExport.ContentsOf(_snapshots));
        AssertProtected();
    }

    [Theory]
    [InlineData("a1")]
    [InlineData("b1")]
    public void Install_MondayThenTuesdayThenWednesday_KeepsHerProtected(string newId)
    {
        ImportWednesday(newId);

        foreach (var day in new[] { "monday", "tuesday", "wednesday" })
        {
            Install(day);
            AssertProtected();
        }
    }

    [Fact]
    public void Install_OverADamagedSnapshot_TakesTheNewestAndItsPredecessorButNothingOlder()
    {
        ImportWednesday("b1");
        File.WriteAllText(_snapshots.Path, "damaged");

        var refusal = Assert.Throws<ImportException>(() => Install("monday", new(Force: true, AllowUnprotect: true)));

        Assert.Contains($"install the snapshot {SnapshotId.Of(_storage["tuesday.db"])}", refusal.Message);
        foreach (var day in new[] { "tuesday", "wednesday" })
        {
            File.WriteAllText(_snapshots.Path, "damaged");
            Install(day);
            AssertProtected();
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("20030101-XXXX")]
    [InlineData("0000000000")]
    public void RollBack_HerIdHasChangedAndHerNumberIsMasked_IsRefused(string masked)
    {
        _export.Edit("applicants.csv", text => text.Change("200301012399", masked));
        ImportWednesday("b1");

        Assert.Contains("under another id", Assert.Throws<ImportException>(() => Restore.RollBack()).Message);
        AssertProtected();
    }

    [Fact]
    public void RollBack_FromAnExportThatLostPeople_BringsThemBack()
    {
        _export.Edit("applicants.csv", text => text.Change("a7,.*\n", ""));
        _export.Edit("applications.csv", text => text.Change("a7,.*\n", ""));
        ImportWednesday("b1");

        Restore.RollBack();

        Assert.Contains("Uppsalason", SampleExport.ContentsOf(_snapshots));
        AssertProtected();
    }

    [Theory]
    [InlineData("a1")]
    [InlineData("b1")]
    public void Import_OfOlderFilesThatNameHer_NeedsTheFlagAlsoAfterARollback(string newId)
    {
        using var monday = new SampleExport();
        monday.SetDate(Monday);
        ImportWednesday(newId);
        Restore.RollBack();

        var refusal = Assert.Throws<ImportException>(() => monday.ImportTo(_snapshots, new(Force: true)));
        Assert.Matches("(?s)name 1 of the protected.*--allow-unprotect", refusal.Message);

        monday.ImportTo(_snapshots, new(AllowUnprotect: true));
        Assert.Contains("Linnéa", SampleExport.ContentsOf(_snapshots));
    }

    [Fact]
    public void Import_OfOlderFilesThatLiftNothing_NeedsNoFlag()
    {
        using var monday = new SampleExport();
        monday.SetDate(Monday);

        monday.ImportTo(_snapshots);

        Assert.Equal(SnapshotId.Of(_storage["monday.db"]), _snapshots.Catalog.Id);
        Assert.Contains("older than the current", Assert.Single(monday.Warnings));
    }

    [Fact]
    public void Import_OfNewerFiles_LiftsAProtection()
    {
        ImportWednesday("a1");
        _export.Edit("applicants.csv", text => text.Change("605,true", "605,false"));

        _export.ImportTo(_snapshots);

        Assert.Contains("Linnéa", SampleExport.ContentsOf(_snapshots));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("")]
    [InlineData("{}")]
    [InlineData("null")]
    public void Install_WhenTheNoteIsLost_RefusesUntilTheOperatorVouchesForTheLatest(string? note)
    {
        ImportWednesday("b1");
        Restore.RollBack();
        File.Delete(_snapshots.UndonePath);
        File.Delete(NotePath);
        if (note is not null)
        {
            File.WriteAllText(NotePath, note);
        }

        Assert.Contains("missing or damaged", Assert.Throws<ImportException>(() => Install("tuesday")).Message);

        Install("wednesday", new(AllowUnprotect: true));
        Install("tuesday");
        AssertProtected();
    }

    [Fact]
    public void RollBack_ToASnapshotWithALaterDate_StillKeepsHerProtected()
    {
        _export.Edit("applicants.csv", text => text.Change("Oärlig", "Framtid"));
        Import("future", Monday.AddYears(1));
        ImportWednesday("b1");

        Restore.RollBack();

        AssertProtected();
    }

    [Fact]
    public void Import_AfterAnUpgrade_BecomesTheNewestAlthoughItsFilesAreOlderThanTheLastImport()
    {
        StartFromFormat2();
        var earlier = _snapshots.Catalog.DataDate!.Value.AddDays(-1);
        using var export = RoundSite.Export();
        export.Edit("applicants.csv", text => text.Change("605,false", "605,true"));
        export.SetDate(earlier);
        export.ImportTo(_snapshots);

        Install(Repository.Path("NyaWeb.Tests/Formats/v2/snapshot"));

        AssertProtected();
    }

    [Fact]
    public void ExportThatWasRolledBackAndForcedIn_AfterAnUpgrade_IsNoLongerRefused()
    {
        StartFromFormat2();
        var earlier = _snapshots.Catalog.DataDate!.Value.AddDays(-1);
        using var export = RoundSite.Export();
        void Rename(string from, string to)
        {
            export.Edit("applicants.csv", text => text.Change(from, to));
            export.SetDate(earlier);
            export.ImportTo(_snapshots);
        }

        Rename("Ärlig", "Wrong");
        Restore.RollBack();
        export.ImportTo(_snapshots, new(Force: true));
        Rename("Wrong", "Other");

        Rename("Other", "Wrong");

        Assert.Contains("|Wrong|", SampleExport.ContentsOf(_snapshots));
    }

    [Fact]
    public void Install_OfAnEarlierFormatThatWasImportedLater_LiftsNothing()
    {
        ImportWednesday("a1");
        File.Copy(Repository.Path("NyaWeb.Tests/Formats/v2/snapshot.db"), _storage["stale.db"]);
        using (var db = Databases.Open(_storage["stale.db"]))
        {
            db.Execute("UPDATE about SET imported = unixepoch()");
        }

        Install("stale", new(Force: true));

        AssertProtected();
    }

    [Fact]
    public void Note_HoldsOnlyIds()
    {
        ImportWednesday("b1");

        Assert.Matches("\"protected\":\\[\"a5\",\"b1\"\\].*\"aliases\":\\[\"a1\"\\]", File.ReadAllText(NotePath));
        Assert.DoesNotMatch(Traces, File.ReadAllText(NotePath));
    }

    private void StartFromFormat2()
    {
        Array.ForEach(Directory.GetFiles(_snapshots.Folder), File.Delete);
        File.Copy(Repository.Path("NyaWeb.Tests/Formats/v2/snapshot.db"), _snapshots.Path);
    }

    private void ImportWednesday(string herId)
    {
        foreach (var file in ImportFormat.All)
        {
            _export.Edit(file.Name, text => text.Replace("a1,", $"{herId},").Replace("605,false", "605,true"));
        }

        Import("wednesday", Monday.AddDays(2));
    }

    private void Import(string day, DateTimeOffset date)
    {
        _export.SetDate(date);
        _export.ImportTo(_snapshots);
        File.Copy(_snapshots.Path, _storage[$"{day}.db"]);
    }

    private (SnapshotDiff, int Protected) Install(string day, Overrides overrides = default) =>
        Restore.Install(_storage[$"{day}.db"], overrides);

    private void AssertProtected() => Assert.DoesNotMatch(Traces, File.ReadAllText(_snapshots.Path, Encoding.Latin1));
}
