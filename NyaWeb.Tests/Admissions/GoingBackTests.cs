using System.Text.RegularExpressions;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Building;
using NyaWeb.Admissions.Import;
using NyaWeb.Admissions.Protections;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Admissions;

/// <summary>No rollback, install or import of older data reveals her.</summary>
public sealed class GoingBackTests : ProtectedOnWednesday
{
    private string NotePath => new LedgerFile(Snapshots).Path;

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
        Assert.Contains("1|a1||", SampleExport.ContentsOf(Snapshots));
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
        File.WriteAllText(Snapshots.Path, "damaged");

        var refusal = Assert.Throws<SnapshotChangeException>(() =>
            Install("monday", new(Force: true, AllowUnprotect: true))
        );

        Assert.Contains($"install the snapshot {SnapshotId.Of(Folder["tuesday.db"])}", refusal.Message);
        foreach (var day in new[] { "tuesday", "wednesday" })
        {
            File.WriteAllText(Snapshots.Path, "damaged");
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
        Export.Edit("applicants.csv", text => text.Change("200301012399", masked));
        ImportWednesday("b1");

        Assert.Contains("under another id", Assert.Throws<SnapshotChangeException>(() => Restore.RollBack()).Message);
        AssertProtected();
    }

    [Theory]
    [InlineData("id = NULL WHERE id = 'a7'")]
    [InlineData("id = NULL WHERE id = 'a1'")]
    [InlineData("id = CAST(id AS BLOB) WHERE id = 'a1'")]
    public void GoingBack_ToASnapshotWithASpoiltId_IsRefused(string change)
    {
        ImportWednesday("b1");
        using (var db = Databases.Open(Snapshots.PreviousPath))
        {
            db.Execute($"UPDATE applicants SET {change}");
        }

        var byInstalling = Assert.Throws<SnapshotChangeException>(() =>
            Restore.Install(Snapshots.PreviousPath, new(Force: true, AllowUnprotect: true))
        );
        var byRollingBack = Assert.Throws<SnapshotChangeException>(() => Restore.RollBack());

        Assert.Contains("id is missing or is not text", byInstalling.Message);
        Assert.Contains("id is missing or is not text", byRollingBack.Message);
        AssertProtected();
    }

    [Fact]
    public void HasAll_WhenARowHasNoId_StillMissesWhoIsAbsent()
    {
        using var db = Databases.Open(Folder["tuesday.db"]);
        db.Execute("UPDATE applicants SET id = NULL WHERE id = 'a7'");

        Assert.True(SnapshotFile.HasAll(db, ["a1"]));
        Assert.False(SnapshotFile.HasAll(db, ["a1", "b1"]));
    }

    [Fact]
    public void RollBack_FromAnExportThatLostPeople_BringsThemBack()
    {
        Export.Edit("applicants.csv", text => text.Change("a7,.*\n", ""));
        Export.Edit("applications.csv", text => text.Change("a7,.*\n", ""));
        ImportWednesday("b1");

        Restore.RollBack();

        Assert.Contains("Uppsalason", SampleExport.ContentsOf(Snapshots));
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

        var refusal = Assert.Throws<SnapshotChangeException>(() => monday.ImportTo(Snapshots, new(Force: true)));
        Assert.Matches("(?s)name 1 of the protected.*--allow-unprotect", refusal.Message);

        monday.ImportTo(Snapshots, new(AllowUnprotect: true));
        Assert.Contains("Linnéa", SampleExport.ContentsOf(Snapshots));
    }

    [Fact]
    public void Import_OfOlderFilesThatLiftNothing_NeedsNoFlag()
    {
        using var monday = new SampleExport();
        monday.SetDate(Monday);

        monday.ImportTo(Snapshots);

        Assert.Equal(SnapshotId.Of(Folder["monday.db"]), Snapshots.Catalog.Id);
        Assert.Contains("older than the current", Assert.Single(monday.Warnings));
    }

    [Fact]
    public void Import_OfNewerFiles_LiftsAProtection()
    {
        ImportWednesday("a1");
        Export.Edit("applicants.csv", text => text.Change("605,true", "606,false"));

        Export.ImportTo(Snapshots);

        Assert.Contains("Linnéa", SampleExport.ContentsOf(Snapshots));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("")]
    [InlineData("{}")]
    [InlineData("null")]
    [InlineData("""{"format":1,"protections":{"b1":null},"firstDates":{}}""")]
    [InlineData("""{"format":1,"protections":{"b1":{"date":"2026-01-01","futureDates":null}},"firstDates":{}}""")]
    public void Install_WhenTheNoteIsLost_RefusesUntilTheOperatorVouchesForTheLatest(string? note)
    {
        ImportWednesday("b1");
        Restore.RollBack();
        File.Delete(Snapshots.UndonePath);
        File.Delete(NotePath);
        if (note is not null)
        {
            File.WriteAllText(NotePath, note);
        }

        Assert.Contains("missing or damaged", Assert.Throws<SnapshotChangeException>(() => Install("tuesday")).Message);

        Install("wednesday", new(AllowUnprotect: true));
        Install("tuesday");
        AssertProtected();
    }

    [Fact]
    public void Import_AfterAnUpgrade_BecomesTheNewestAlthoughItsFilesAreOlderThanTheLastImport()
    {
        StartFromFormat2();
        var earlier = Snapshots.Catalog.DataDate!.Value.AddDays(-1);
        using var export = RoundSite.Export();
        export.Edit("applicants.csv", text => text.Change("605,false", "605,true"));
        export.SetDate(earlier);
        export.ImportTo(Snapshots);

        Install(Repository.Path("NyaWeb.Tests/Formats/v2/snapshot"));

        AssertProtected();
    }

    [Fact]
    public void ExportThatWasRolledBackAndForcedIn_AfterAnUpgrade_IsNoLongerRefused()
    {
        StartFromFormat2();
        var earlier = Snapshots.Catalog.DataDate!.Value.AddDays(-1);
        using var export = RoundSite.Export();
        void Rename(string from, string to)
        {
            export.Edit("applicants.csv", text => text.Change(from, to));
            export.SetDate(earlier);
            export.ImportTo(Snapshots);
        }

        Rename("Ärlig", "Wrong");
        Restore.RollBack();
        export.ImportTo(Snapshots, new(Force: true));
        Rename("Wrong", "Other");

        Rename("Other", "Wrong");

        Assert.Contains("|Wrong|", SampleExport.ContentsOf(Snapshots));
    }

    [Fact]
    public void Install_OfAnEarlierFormatThatWasImportedLater_LiftsNothing()
    {
        ImportWednesday("a1");
        File.Copy(Repository.Path("NyaWeb.Tests/Formats/v2/snapshot.db"), Folder["stale.db"]);
        using (var db = Databases.Open(Folder["stale.db"]))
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

        Assert.Equal(["a1", "a5", "b1"], new LedgerFile(Snapshots).Read().Protections.Keys.Order());
        Assert.DoesNotMatch(Traces, File.ReadAllText(NotePath));
    }

    [Theory]
    [InlineData("a1")]
    [InlineData("b1")]
    public void Install_AfterSheHasLeftTheExportAndEveryKeptSnapshot_DoesNotShowHer(string newId)
    {
        ImportWednesday(newId);
        foreach (var (day, hours) in new[] { ("thursday", 50), ("friday", 52) })
        {
            foreach (var file in ImportFormat.All)
            {
                Export.Edit(file.Name, text => Regex.Replace(text, $"(?m)^{newId},.*\n", "").Replace("Ulla", "Ullla"));
            }

            Export.SetDate(Monday.AddHours(hours));
            Export.ImportTo(Snapshots, new(Force: true));
        }

        Install("tuesday", new(Force: true));

        AssertProtected();
    }

    [Fact]
    public void Protection_ThatComesBackInTheSameFileAsBefore_HoldsAgainstTheDataBetween()
    {
        ImportWednesday("a1");
        Export.Edit("applicants.csv", text => text.Change("605,true", "606,false"));
        Import("lifted", Monday.AddHours(50));
        Export.Edit("applicants.csv", text => text.Change("606,false", "605,true"));
        Import("again", Monday.AddHours(52));

        Install("lifted");

        AssertProtected();
    }

    /// <summary>The ledger alone would show her, since the data that is rolled back to is the newest.</summary>
    [Fact]
    public void RollBack_FromOlderDataThatProtectsHer_LiftsNothing()
    {
        ImportWednesday("a1");
        Export.Edit("applicants.csv", text => text.Change("605,true", "606,false"));
        Import("lifted", Monday.AddHours(50));
        Install("wednesday");

        var (_, hidden) = Restore.RollBack();

        Assert.Equal(1, hidden);
        AssertProtected();
    }

    [Fact]
    public void Protection_CorrectedByTheSameFileAsBefore_NeedsTheFlagOnlyOnce()
    {
        ImportWednesday("a1");
        Export.Edit("applicants.csv", text => text.Change("605,true", "605,false"));
        Assert.Throws<SnapshotChangeException>(() => Export.ImportTo(Snapshots));
        Export.ImportTo(Snapshots, new(AllowUnprotect: true));

        Export.Edit("applications.csv", text => text.Change("pending", "reserve"));
        Export.ImportTo(Snapshots);

        Assert.Contains("Linnéa", SampleExport.ContentsOf(Snapshots));
    }

    [Fact]
    public void FileThatIsBeingServed_WithSomeoneHiddenByARollback_IsRefused()
    {
        using var tuesday = new SampleExport();
        tuesday.Edit("applicants.csv", text => text.Change("Ärlig", "Oärlig"));
        ImportWednesday("b1");
        Restore.RollBack();

        var refusal = Assert.Throws<SnapshotChangeException>(() => tuesday.ImportTo(Snapshots));

        Assert.Contains("name 1 of the protected", refusal.Message);
    }

    [Fact]
    public void Snapshot_CopiedIntoPlaceByHand_HasItsProtectionsHeldToo()
    {
        var before = File.ReadAllBytes(NotePath);
        ImportWednesday("a1");
        File.WriteAllBytes(NotePath, before);

        Install("tuesday");
        Install("monday");

        AssertProtected();
    }

    [Fact]
    public void Snapshot_InWhichSomeoneWasProtectedLater_ClaimsNoTraceOfHerOnAnotherNode()
    {
        // On Sunday she had yet another id, under which no import has looked for her.
        using var sunday = new SampleExport();
        foreach (var file in ImportFormat.All)
        {
            sunday.Edit(file.Name, text => text.Replace("a1,", "z1,"));
        }

        var (first, second) = (new SnapshotStore(new(Folder["first"])), new SnapshotStore(new(Folder["second"])));
        sunday.SetDate(Monday.AddDays(-1));
        sunday.ImportTo(first);
        File.Copy(first.Path, Folder["sunday.db"]);
        Export.ImportTo(first);
        SnapshotRebuild.Write(first.Path, Folder["rebuilt.db"], toProtect: ["a1"]);
        var restore = new SnapshotRestore(second, TimeProvider.System);
        restore.Install(Folder["rebuilt.db"], new());

        Assert.Contains(
            "under another id",
            Assert.Throws<SnapshotChangeException>(() => restore.Install(Folder["sunday.db"], new())).Message
        );
    }

    [Fact]
    public void Protection_KnownOnlyFromARolledBackSnapshot_HasThatSnapshotsDate()
    {
        ImportWednesday("a1");
        Restore.RollBack();
        var other = new SnapshotStore(new(Folder["other"]));

        new SnapshotRestore(other, TimeProvider.System).Install(Snapshots.Path, new());

        Assert.Equal(Monday.AddDays(1), new LedgerFile(other).Read().Protections["a1"].Date, TimeSpan.FromSeconds(1));
    }

    [Fact]
    public void Import_WhoseLedgerCannotBeWritten_LeavesTheSnapshotAlone()
    {
        var before = Snapshots.Catalog.Id;
        Directory.CreateDirectory($"{NotePath}.draft");

        Assert.Throws<SnapshotChangeException>(() => ImportWednesday("a1"));

        Assert.Equal(before, Snapshots.Catalog.Id);
    }

    [Fact]
    public void Import_ThatCannotTidyUpAfterTheSwap_SucceedsWithAWarning()
    {
        Directory.CreateDirectory(Snapshots.UndonePath);

        ImportWednesday("a1");

        Assert.Contains("undone.db could not be deleted", Assert.Single(Export.Warnings));
        AssertProtected();
    }

    [Fact]
    public void NewRound_ThatGoesFromTwoApplicationsToOne_NeedsNoFlag()
    {
        Export.Edit("rounds.csv", text => text + "VT2028,Vårtermin 2028\n");
        Export.Edit("offerings.csv", text => text + "VT2028,LU-ALG,LU,3011,Algebra,7.5,3\n");
        Export.Edit("applications.csv", text => text + "a2,VT2028,LU-ALG,1,,struck,,,\na3,VT2028,LU-ALG,1,,,,,\n");
        Export.ImportTo(Snapshots);

        Export.Edit("applications.csv", text => text.Change("a2,VT2028.*?\n", ""));
        Export.ImportTo(Snapshots);

        Assert.Equal(1, SnapshotSummary.Of(Snapshots.Path).ApplicationsIn("VT2028"));
    }

    [Fact]
    public void FirstImportAfterARollback_WarnsThatTheFaultMayBeBack()
    {
        Restore.RollBack();
        Export.Edit("applicants.csv", text => text + "a8,19900101T056,En,Till,,,false\n");

        Export.ImportTo(Snapshots);
        Assert.Contains("since a rollback", Assert.Single(Export.Warnings));

        Export.Edit("applicants.csv", text => text.Change("Till", "Tillägg"));
        Export.ImportTo(Snapshots);
        Assert.Empty(Export.Warnings);
    }

    [Fact]
    public void ProgrammingError_WhileASnapshotIsRead_IsNotTakenForDamage() =>
        Assert.Throws<InvalidOperationException>(() =>
            SnapshotFile.Read(Snapshots.Path, _ => Array.Empty<int>().Single())
        );

    private void StartFromFormat2()
    {
        Array.ForEach(Directory.GetFiles(Snapshots.Folder), File.Delete);
        File.Copy(Repository.Path("NyaWeb.Tests/Formats/v2/snapshot.db"), Snapshots.Path);
    }
}
