using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Time.Testing;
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

    private string NotePath => new LedgerFile(_snapshots).Path;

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

        var refusal = Assert.Throws<SnapshotChangeException>(() =>
            Install("monday", new(Force: true, AllowUnprotect: true))
        );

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

        Assert.Contains("under another id", Assert.Throws<SnapshotChangeException>(() => Restore.RollBack()).Message);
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

        var refusal = Assert.Throws<SnapshotChangeException>(() => monday.ImportTo(_snapshots, new(Force: true)));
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
        _export.Edit("applicants.csv", text => text.Change("605,true", "606,false"));

        _export.ImportTo(_snapshots);

        Assert.Contains("Linnéa", SampleExport.ContentsOf(_snapshots));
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
        File.Delete(_snapshots.UndonePath);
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

        Assert.Equal(["a1", "a5", "b1"], new LedgerFile(_snapshots).Read().Protections.Keys.Order());
        Assert.DoesNotMatch(Traces, File.ReadAllText(NotePath));
    }

    [Theory]
    [InlineData("universities.csv")]
    [InlineData("*.csv")]
    public void Import_OfOlderFilesThatHaveGotNewDates_StillNeedsTheFlag(string touched)
    {
        using var monday = new SampleExport();
        monday.SetDate(Monday);
        ImportWednesday("a1");
        monday.Edit("rounds.csv", text => text.Change("Vårtermin", "Våren"));
        foreach (var file in Directory.GetFiles(monday.Folder.Path, touched))
        {
            File.SetLastWriteTimeUtc(file, DateTime.UtcNow);
        }

        Assert.Contains(
            "name 1 of the protected",
            Assert.Throws<SnapshotChangeException>(() => monday.ImportTo(_snapshots)).Message
        );
        AssertProtected();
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
                _export.Edit(file.Name, text => Regex.Replace(text, $"(?m)^{newId},.*\n", "").Replace("Ulla", "Ullla"));
            }

            _export.SetDate(Monday.AddHours(hours));
            _export.ImportTo(_snapshots, new(Force: true));
        }

        Install("tuesday", new(Force: true));

        AssertProtected();
    }

    [Theory]
    [InlineData(30)]
    [InlineData(-30)]
    public void Night_WithAWrongClock_UndoesNoProtectionAndNeedsNoFlagAfterwards(int daysAhead)
    {
        var wrong = DateTimeOffset.UtcNow.AddDays(daysAhead);
        _export.Edit("applicants.csv", text => text.Change("Oärlig", "Felgången"));
        _export.SetDate(wrong);
        _export.ImportTo(_snapshots, time: new FakeTimeProvider(wrong));
        File.Copy(_snapshots.Path, _storage["wrong.db"]);
        var doctor = Cli.Run([
            "doctor",
            $"--Storage:Directory={_storage["node"]}",
            "--Saml:BaseUrl=https://nya.test",
            "--Saml:Metadata:0:Source=none.xml",
        ]);
        Assert.Equal(daysAhead > 0, doctor.Output.Contains("protections has the date"));

        ImportWednesday("b1");

        Assert.InRange(new LedgerFile(_snapshots).Read().LatestDate(), Monday, DateTimeOffset.UtcNow);
        Install("tuesday");
        AssertProtected();
        var refusal = Record.Exception(() => Install("wrong"));
        Assert.Equal(daysAhead > 0, refusal?.Message.Contains("which is in the future") == true);
        AssertProtected();

        var afterThatDate = new FakeTimeProvider(DateTimeOffset.UtcNow.AddDays(31));
        new SnapshotRestore(_snapshots, afterThatDate).Install(_storage["wrong.db"], new());
        AssertProtected();
    }

    [Fact]
    public void Files_FromANightWithTheClockAhead_AreNotNewWhenTheyComeAgain()
    {
        var wrong = DateTimeOffset.UtcNow.AddDays(30);
        _export.Edit("applicants.csv", text => text.Change("Oärlig", "Felgången"));
        _export.SetDate(wrong);
        _export.ImportTo(_snapshots, time: new FakeTimeProvider(wrong));
        using var later = new SampleExport();
        later.Edit("applicants.csv", text => text.Change("605,false", "605,true"));
        later.SetDate(DateTimeOffset.UtcNow.AddHours(-1));
        var other = new SnapshotStore(new(_storage["other"]));
        later.ImportTo(other);

        _export.SetDate(DateTimeOffset.UtcNow);
        _export.ImportTo(_snapshots);
        new SnapshotRestore(other, TimeProvider.System).Install(_snapshots.Path, new(Force: true));

        Assert.DoesNotMatch(Traces, File.ReadAllText(other.Path, Encoding.Latin1));
    }

    [Fact]
    public void Protection_FromFilesThatHaveLostTheirDate_HoldsAgainstAllEarlierData()
    {
        _export.Edit("applicants.csv", text => text.Change("605,false", "605,true"));
        Import("undated", new DateTimeOffset(1980, 1, 1, 0, 0, 0, TimeSpan.Zero));

        Install("tuesday");

        AssertProtected();
    }

    [Fact]
    public void Protection_ImportedWithTheClockBehind_HoldsOnAnotherNodeToo()
    {
        _export.Edit("applicants.csv", text => text.Change("605,false", "605,true"));
        _export.ImportTo(_snapshots, time: new FakeTimeProvider(Monday.AddDays(-30)));
        var other = new SnapshotStore(new(_storage["other"]));

        foreach (var snapshot in new[] { _storage["monday.db"], _snapshots.Path, _storage["tuesday.db"] })
        {
            new SnapshotRestore(other, TimeProvider.System).Install(snapshot, new());
        }

        Assert.DoesNotMatch(Traces, File.ReadAllText(other.Path, Encoding.Latin1));
    }

    [Theory]
    [InlineData(-30)]
    [InlineData(1.25)]
    public void Protection_ImportedWithTheClockBehind_HoldsAgainstOlderFilesThatTheNodeHasNotHad(double clockDay)
    {
        _export.Edit("applicants.csv", text => text.Change("605,false", "605,true"));
        _export.SetDate(Monday.AddDays(2));

        _export.ImportTo(_snapshots, time: new FakeTimeProvider(Monday.AddDays(clockDay)));

        AssertHoldsAgainstUnseenFilesFrom(Monday.AddDays(1.5));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Protection_FromBeforeNightsWithTheClockBehind_HoldsWhenTheClockIsRightAgain(bool hasLeft)
    {
        ImportWednesday("a1");
        foreach (var file in hasLeft ? ImportFormat.All : [])
        {
            _export.Edit(file.Name, text => Regex.Replace(text, "(?m)^a1,.*\n", ""));
        }

        foreach (var wrong in new[] { Monday.AddDays(-30), Monday.AddDays(-29), Monday.AddDays(-60) })
        {
            _export.Edit("applicants.csv", text => text.Change("Ulla", "Ullaa"));
            _export.SetDate(wrong);
            _export.ImportTo(_snapshots, new(Force: true), new FakeTimeProvider(wrong));
        }

        AssertHoldsAgainstUnseenFilesFrom(Monday.AddDays(1.5));
    }

    [Fact]
    public void Protection_WhileTheClockIsStillBehind_HoldsAgainstOlderFiles()
    {
        using var unseen = new SampleExport();
        unseen.Edit("applicants.csv", text => text.Change("Ärlig", "Osedd"));
        unseen.SetDate(Monday.AddDays(1.5));
        _export.Edit("applicants.csv", text => text.Change("605,false", "605,true"));
        _export.SetDate(Monday.AddDays(2));
        var node = new SnapshotStore(new(_storage["other"]));
        _export.ImportTo(node, time: new FakeTimeProvider(Monday.AddDays(-30)));

        var refusal = Assert.Throws<SnapshotChangeException>(() =>
            unseen.ImportTo(node, time: new FakeTimeProvider(Monday.AddDays(-29)))
        );

        Assert.Contains("name 1 of the protected", refusal.Message);
    }

    [Fact]
    public void Protection_AfterANightAheadAndANightBehind_HoldsAgainstTheDataBetween()
    {
        var ahead = Monday.AddDays(400);
        _export.Edit("applicants.csv", text => text.Change("605,false", "605,true"));
        _export.SetDate(ahead);
        _export.ImportTo(_snapshots, time: new FakeTimeProvider(ahead));
        foreach (var (day, clockDay) in new[] { (1.25, 1.25), (2, -30) })
        {
            _export.Edit("applicants.csv", text => text.Change("Ulla", "Ullaa"));
            _export.SetDate(Monday.AddDays(day));
            _export.ImportTo(_snapshots, time: new FakeTimeProvider(Monday.AddDays(clockDay)));
        }

        AssertHoldsAgainstUnseenFilesFrom(Monday.AddDays(1.5));
    }

    [Fact]
    public void Protection_FromFilesThatAreAlwaysDatedAhead_IsLiftedByTheNextNights()
    {
        void ImportOn(int day)
        {
            _export.SetDate(Monday.AddDays(day).AddYears(1));
            _export.ImportTo(_snapshots, time: new FakeTimeProvider(Monday.AddDays(day)));
        }

        _export.Edit("applicants.csv", text => text.Change("605,false", "605,true"));
        ImportOn(2);
        _export.Edit("applicants.csv", text => text.Change("605,true", "606,false"));
        ImportOn(3);

        Assert.Contains("Linnéa", SampleExport.ContentsOf(_snapshots));
    }

    [Fact]
    public void Protection_ImportedAfterOlderFilesThatHadGotALaterDate_HoldsAgainstThem()
    {
        _export.Edit("applicants.csv", text => text.Change("Oärlig", "Kopierad"));
        Import("copied", DateTimeOffset.UtcNow);
        ImportWednesday("a1");

        Install("copied");

        AssertProtected();
    }

    [Fact]
    public void Protection_ThatComesBackInTheSameFileAsBefore_HoldsAgainstTheDataBetween()
    {
        ImportWednesday("a1");
        _export.Edit("applicants.csv", text => text.Change("605,true", "606,false"));
        Import("lifted", Monday.AddHours(50));
        _export.Edit("applicants.csv", text => text.Change("606,false", "605,true"));
        Import("again", Monday.AddHours(52));

        Install("lifted");

        AssertProtected();
    }

    [Fact]
    public void Protection_CorrectedByTheSameFileAsBefore_NeedsTheFlagOnlyOnce()
    {
        ImportWednesday("a1");
        _export.Edit("applicants.csv", text => text.Change("605,true", "605,false"));
        Assert.Throws<SnapshotChangeException>(() => _export.ImportTo(_snapshots));
        _export.ImportTo(_snapshots, new(AllowUnprotect: true));

        _export.Edit("applications.csv", text => text.Change("pending", "reserve"));
        _export.ImportTo(_snapshots);

        Assert.Contains("Linnéa", SampleExport.ContentsOf(_snapshots));
    }

    [Fact]
    public void RefusedImport_WithTheClockBehind_LowersNoDate()
    {
        ImportWednesday("a1");
        using var other = new SampleExport();
        other.Edit("applicants.csv", text => text.Change("Ärlig", "Osedd"));
        other.SetDate(Monday.AddDays(-40));
        Assert.Throws<SnapshotChangeException>(() =>
            other.ImportTo(_snapshots, time: new FakeTimeProvider(Monday.AddDays(-30)))
        );

        other.SetDate(Monday.AddDays(1));

        Assert.Contains(
            "name 1 of the protected",
            Assert.Throws<SnapshotChangeException>(() => other.ImportTo(_snapshots)).Message
        );
    }

    [Fact]
    public void Refusal_AfterAClockThatWasAhead_IsNotRepeatedTheNextNight()
    {
        var clock = new FakeTimeProvider(Monday.AddDays(30));
        _export.Edit("applicants.csv", text => text.Change("605,false", "605,true"));
        _export.SetDate(clock.GetUtcNow());
        _export.ImportTo(_snapshots, time: clock);
        _export.Edit("applicants.csv", text => text.Change("605,true", "606,false"));
        void ImportOn(int day)
        {
            _export.SetDate(Monday.AddDays(day));
            _export.ImportTo(_snapshots, time: new FakeTimeProvider(Monday.AddDays(day).AddHours(1)));
        }

        Assert.Throws<SnapshotChangeException>(() => ImportOn(2));
        ImportOn(3);

        Assert.Contains("Linnéa", SampleExport.ContentsOf(_snapshots));
    }

    [Theory]
    [InlineData(30)]
    [InlineData(-30)]
    public void FileThatIsBeingServed_AfterANightWithAWrongClock_GivesOnlyAWarning(int wrongDay)
    {
        void ImportOn(int day)
        {
            _export.SetDate(Monday.AddDays(day));
            _export.ImportTo(_snapshots, time: new FakeTimeProvider(Monday.AddDays(day).AddHours(1)));
        }

        _export.Edit("applicants.csv", text => text.Change("605,false", "605,true"));
        Array.ForEach([Math.Max(2, wrongDay), 3], ImportOn);
        _export.Edit("applicants.csv", text => text.Change("605,true", "606,false"));

        Array.ForEach([4, Math.Min(5, wrongDay), 6, 30, 31], ImportOn);

        Assert.Contains(_export.Warnings, warning => warning.Contains("name 1 of the protected"));
        Assert.Contains("Linnéa", SampleExport.ContentsOf(_snapshots));
    }

    [Fact]
    public void FileThatIsBeingServed_WithSomeoneHiddenByARollback_IsRefused()
    {
        using var tuesday = new SampleExport();
        tuesday.Edit("applicants.csv", text => text.Change("Ärlig", "Oärlig"));
        ImportWednesday("b1");
        Restore.RollBack();

        var refusal = Assert.Throws<SnapshotChangeException>(() => tuesday.ImportTo(_snapshots));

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

        var (first, second) = (new SnapshotStore(new(_storage["first"])), new SnapshotStore(new(_storage["second"])));
        sunday.SetDate(Monday.AddDays(-1));
        sunday.ImportTo(first);
        File.Copy(first.Path, _storage["sunday.db"]);
        _export.ImportTo(first);
        SnapshotRebuild.Write(first.Path, _storage["rebuilt.db"], toProtect: ["a1"]);
        var restore = new SnapshotRestore(second, TimeProvider.System);
        restore.Install(_storage["rebuilt.db"], new());

        Assert.Contains(
            "under another id",
            Assert.Throws<SnapshotChangeException>(() => restore.Install(_storage["sunday.db"], new())).Message
        );
    }

    [Fact]
    public void Protection_KnownOnlyFromARolledBackSnapshot_HasThatSnapshotsDate()
    {
        ImportWednesday("a1");
        Restore.RollBack();
        var other = new SnapshotStore(new(_storage["other"]));

        new SnapshotRestore(other, TimeProvider.System).Install(_snapshots.Path, new());

        Assert.Equal(Monday.AddDays(1), new LedgerFile(other).Read().Protections["a1"].Date, TimeSpan.FromSeconds(1));
    }

    [Fact]
    public void Import_WhoseLedgerCannotBeWritten_LeavesTheSnapshotAlone()
    {
        var before = _snapshots.Catalog.Id;
        Directory.CreateDirectory($"{NotePath}.draft");

        Assert.Throws<SnapshotChangeException>(() => ImportWednesday("a1"));

        Assert.Equal(before, _snapshots.Catalog.Id);
    }

    [Fact]
    public void Import_ThatCannotTidyUpAfterTheSwap_SucceedsWithAWarning()
    {
        Directory.CreateDirectory(_snapshots.UndonePath);

        ImportWednesday("a1");

        Assert.Contains("undone.db could not be deleted", Assert.Single(_export.Warnings));
        AssertProtected();
    }

    [Fact]
    public void NewRound_ThatGoesFromTwoApplicationsToOne_NeedsNoFlag()
    {
        _export.Edit("rounds.csv", text => text + "VT2028,Vårtermin 2028\n");
        _export.Edit("offerings.csv", text => text + "VT2028,LU-ALG,LU,3011,Algebra,7.5,3\n");
        _export.Edit("applications.csv", text => text + "a2,VT2028,LU-ALG,1,,struck,,,\na3,VT2028,LU-ALG,1,,,,,\n");
        _export.ImportTo(_snapshots);

        _export.Edit("applications.csv", text => text.Change("a2,VT2028.*?\n", ""));
        _export.ImportTo(_snapshots);

        Assert.Equal(1, SnapshotSummary.Of(_snapshots.Path).ApplicationsIn("VT2028"));
    }

    [Fact]
    public void FirstImportAfterARollback_WarnsThatTheFaultMayBeBack()
    {
        Restore.RollBack();
        _export.Edit("applicants.csv", text => text + "a8,19900101T056,En,Till,,,false\n");

        _export.ImportTo(_snapshots);
        Assert.Contains("since a rollback", Assert.Single(_export.Warnings));

        _export.Edit("applicants.csv", text => text.Change("Till", "Tillägg"));
        _export.ImportTo(_snapshots);
        Assert.Empty(_export.Warnings);
    }

    [Fact]
    public void ProgrammingError_WhileASnapshotIsRead_IsNotTakenForDamage() =>
        Assert.Throws<InvalidOperationException>(() =>
            SnapshotFile.Read(_snapshots.Path, _ => Array.Empty<int>().Single())
        );

    private void AssertHoldsAgainstUnseenFilesFrom(DateTimeOffset date)
    {
        using var unseen = new SampleExport();
        unseen.Edit("applicants.csv", text => text.Change("Ärlig", "Osedd"));
        unseen.SetDate(date);
        var other = new SnapshotStore(new(_storage["other"]));
        unseen.ImportTo(other);

        var refusal = Assert.Throws<SnapshotChangeException>(() => unseen.ImportTo(_snapshots, new(Force: true)));
        Restore.Install(other.Path, new(Force: true));

        Assert.Contains("name 1 of the protected", refusal.Message);
        AssertProtected();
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
