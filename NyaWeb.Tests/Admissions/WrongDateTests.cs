using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Time.Testing;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Building;
using NyaWeb.Admissions.Import;
using NyaWeb.Admissions.Protections;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Admissions;

/// <summary>Her protection outlasts a wrong clock, and wrong dates on the files.</summary>
public sealed class WrongDateTests : ProtectedOnWednesday
{
    [Fact]
    public void RollBack_ToASnapshotWithALaterDate_StillKeepsHerProtected()
    {
        Export.Edit("applicants.csv", text => text.Change("Oärlig", "Framtid"));
        Import("future", Monday.AddYears(1));
        ImportWednesday("b1");

        Restore.RollBack();

        AssertProtected();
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
            Assert.Throws<SnapshotChangeException>(() => monday.ImportTo(Snapshots)).Message
        );
        AssertProtected();
    }

    [Theory]
    [InlineData(30)]
    [InlineData(-30)]
    public void Night_WithAWrongClock_UndoesNoProtectionAndNeedsNoFlagAfterwards(int daysAhead)
    {
        var wrong = DateTimeOffset.UtcNow.AddDays(daysAhead);
        Export.Edit("applicants.csv", text => text.Change("Oärlig", "Felgången"));
        Export.SetDate(wrong);
        Export.ImportTo(Snapshots, time: new FakeTimeProvider(wrong));
        File.Copy(Snapshots.Path, Folder["wrong.db"]);
        var doctor = Cli.Run([
            "doctor",
            $"--Storage:Directory={Folder["node"]}",
            "--Saml:BaseUrl=https://nya.test",
            "--Saml:Metadata:0:Source=none.xml",
        ]);
        Assert.Equal(daysAhead > 0, doctor.Output.Contains("protections has the date"));

        ImportWednesday("b1");

        Assert.InRange(new LedgerFile(Snapshots).Read().LatestDate(), Monday, DateTimeOffset.UtcNow);
        Install("tuesday");
        AssertProtected();
        var refusal = Record.Exception(() => Install("wrong"));
        Assert.Equal(daysAhead > 0, refusal?.Message.Contains("which is in the future") == true);
        AssertProtected();

        var afterThatDate = new FakeTimeProvider(DateTimeOffset.UtcNow.AddDays(31));
        new SnapshotRestore(Snapshots, afterThatDate).Install(Folder["wrong.db"], new());
        AssertProtected();
    }

    [Fact]
    public void Files_FromANightWithTheClockAhead_AreNotNewWhenTheyComeAgain()
    {
        var wrong = DateTimeOffset.UtcNow.AddDays(30);
        Export.Edit("applicants.csv", text => text.Change("Oärlig", "Felgången"));
        Export.SetDate(wrong);
        Export.ImportTo(Snapshots, time: new FakeTimeProvider(wrong));
        using var later = new SampleExport();
        later.Edit("applicants.csv", text => text.Change("605,false", "605,true"));
        later.SetDate(DateTimeOffset.UtcNow.AddHours(-1));
        var other = new SnapshotStore(new(Folder["other"]));
        later.ImportTo(other);

        Export.SetDate(DateTimeOffset.UtcNow);
        Export.ImportTo(Snapshots);
        new SnapshotRestore(other, TimeProvider.System).Install(Snapshots.Path, new(Force: true));

        Assert.DoesNotMatch(Traces, File.ReadAllText(other.Path, Encoding.Latin1));
    }

    [Fact]
    public void Protection_FromFilesThatHaveLostTheirDate_HoldsAgainstAllEarlierData()
    {
        Export.Edit("applicants.csv", text => text.Change("605,false", "605,true"));
        Import("undated", new DateTimeOffset(1980, 1, 1, 0, 0, 0, TimeSpan.Zero));

        Install("tuesday");

        AssertProtected();
    }

    [Fact]
    public void Protection_ImportedWithTheClockBehind_HoldsOnAnotherNodeToo()
    {
        Export.Edit("applicants.csv", text => text.Change("605,false", "605,true"));
        Export.ImportTo(Snapshots, time: new FakeTimeProvider(Monday.AddDays(-30)));
        var other = new SnapshotStore(new(Folder["other"]));

        foreach (var snapshot in new[] { Folder["monday.db"], Snapshots.Path, Folder["tuesday.db"] })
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
        Export.Edit("applicants.csv", text => text.Change("605,false", "605,true"));
        Export.SetDate(Monday.AddDays(2));

        Export.ImportTo(Snapshots, time: new FakeTimeProvider(Monday.AddDays(clockDay)));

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
            Export.Edit(file.Name, text => Regex.Replace(text, "(?m)^a1,.*\n", ""));
        }

        foreach (var wrong in new[] { Monday.AddDays(-30), Monday.AddDays(-29), Monday.AddDays(-60) })
        {
            Export.Edit("applicants.csv", text => text.Change("Ulla", "Ullaa"));
            Export.SetDate(wrong);
            Export.ImportTo(Snapshots, new(Force: true), new FakeTimeProvider(wrong));
        }

        AssertHoldsAgainstUnseenFilesFrom(Monday.AddDays(1.5));
    }

    [Fact]
    public void Protection_WhileTheClockIsStillBehind_HoldsAgainstOlderFiles()
    {
        using var unseen = new SampleExport();
        unseen.Edit("applicants.csv", text => text.Change("Ärlig", "Osedd"));
        unseen.SetDate(Monday.AddDays(1.5));
        Export.Edit("applicants.csv", text => text.Change("605,false", "605,true"));
        Export.SetDate(Monday.AddDays(2));
        var node = new SnapshotStore(new(Folder["other"]));
        Export.ImportTo(node, time: new FakeTimeProvider(Monday.AddDays(-30)));

        var refusal = Assert.Throws<SnapshotChangeException>(() =>
            unseen.ImportTo(node, time: new FakeTimeProvider(Monday.AddDays(-29)))
        );

        Assert.Contains("name 1 of the protected", refusal.Message);
    }

    [Fact]
    public void Protection_AfterANightAheadAndANightBehind_HoldsAgainstTheDataBetween()
    {
        var ahead = Monday.AddDays(400);
        Export.Edit("applicants.csv", text => text.Change("605,false", "605,true"));
        Export.SetDate(ahead);
        Export.ImportTo(Snapshots, time: new FakeTimeProvider(ahead));
        foreach (var (day, clockDay) in new[] { (1.25, 1.25), (2, -30) })
        {
            Export.Edit("applicants.csv", text => text.Change("Ulla", "Ullaa"));
            Export.SetDate(Monday.AddDays(day));
            Export.ImportTo(Snapshots, time: new FakeTimeProvider(Monday.AddDays(clockDay)));
        }

        AssertHoldsAgainstUnseenFilesFrom(Monday.AddDays(1.5));
    }

    [Fact]
    public void Protection_FromFilesThatAreAlwaysDatedAhead_IsLiftedByTheNextNights()
    {
        void ImportOn(int day)
        {
            Export.SetDate(Monday.AddDays(day).AddYears(1));
            Export.ImportTo(Snapshots, time: new FakeTimeProvider(Monday.AddDays(day)));
        }

        Export.Edit("applicants.csv", text => text.Change("605,false", "605,true"));
        ImportOn(2);
        Export.Edit("applicants.csv", text => text.Change("605,true", "606,false"));
        ImportOn(3);

        Assert.Contains("Linnéa", SampleExport.ContentsOf(Snapshots));
    }

    [Fact]
    public void Protection_ImportedAfterOlderFilesThatHadGotALaterDate_HoldsAgainstThem()
    {
        Export.Edit("applicants.csv", text => text.Change("Oärlig", "Kopierad"));
        Import("copied", DateTimeOffset.UtcNow);
        ImportWednesday("a1");

        Install("copied");

        AssertProtected();
    }

    [Fact]
    public void RefusedImport_WithTheClockBehind_LowersNoDate()
    {
        ImportWednesday("a1");
        using var other = new SampleExport();
        other.Edit("applicants.csv", text => text.Change("Ärlig", "Osedd"));
        other.SetDate(Monday.AddDays(-40));
        Assert.Throws<SnapshotChangeException>(() =>
            other.ImportTo(Snapshots, time: new FakeTimeProvider(Monday.AddDays(-30)))
        );

        other.SetDate(Monday.AddDays(1));

        Assert.Contains(
            "name 1 of the protected",
            Assert.Throws<SnapshotChangeException>(() => other.ImportTo(Snapshots)).Message
        );
    }

    [Fact]
    public void Refusal_AfterAClockThatWasAhead_IsNotRepeatedTheNextNight()
    {
        var clock = new FakeTimeProvider(Monday.AddDays(30));
        Export.Edit("applicants.csv", text => text.Change("605,false", "605,true"));
        Export.SetDate(clock.GetUtcNow());
        Export.ImportTo(Snapshots, time: clock);
        Export.Edit("applicants.csv", text => text.Change("605,true", "606,false"));
        void ImportOn(int day)
        {
            Export.SetDate(Monday.AddDays(day));
            Export.ImportTo(Snapshots, time: new FakeTimeProvider(Monday.AddDays(day).AddHours(1)));
        }

        Assert.Throws<SnapshotChangeException>(() => ImportOn(2));
        ImportOn(3);

        Assert.Contains("Linnéa", SampleExport.ContentsOf(Snapshots));
    }

    [Theory]
    [InlineData(new[] { 30, 3 }, new[] { 4, 5, 6, 30, 31 })]
    [InlineData(new[] { 2, 3 }, new[] { 4, -30, 6, 30, 31 })]
    public void FileThatIsBeingServed_AfterANightWithAWrongClock_GivesOnlyAWarning(int[] protectedOn, int[] namedOn)
    {
        void ImportOn(int day)
        {
            Export.SetDate(Monday.AddDays(day));
            Export.ImportTo(Snapshots, time: new FakeTimeProvider(Monday.AddDays(day).AddHours(1)));
        }

        Export.Edit("applicants.csv", text => text.Change("605,false", "605,true"));
        Array.ForEach(protectedOn, ImportOn);
        Export.Edit("applicants.csv", text => text.Change("605,true", "606,false"));

        Array.ForEach(namedOn, ImportOn);

        Assert.Contains(Export.Warnings, warning => warning.Contains("name 1 of the protected"));
        Assert.Contains("Linnéa", SampleExport.ContentsOf(Snapshots));
    }

    private void AssertHoldsAgainstUnseenFilesFrom(DateTimeOffset date)
    {
        using var unseen = new SampleExport();
        unseen.Edit("applicants.csv", text => text.Change("Ärlig", "Osedd"));
        unseen.SetDate(date);
        var other = new SnapshotStore(new(Folder["other"]));
        unseen.ImportTo(other);

        var refusal = Assert.Throws<SnapshotChangeException>(() => unseen.ImportTo(Snapshots, new(Force: true)));
        Restore.Install(other.Path, new(Force: true));

        Assert.Contains("name 1 of the protected", refusal.Message);
        AssertProtected();
    }
}
