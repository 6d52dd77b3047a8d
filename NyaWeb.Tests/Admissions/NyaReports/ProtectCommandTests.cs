using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Admissions.NyaReports;

public sealed class ProtectCommandTests : ReportTest
{
    private static readonly string WithAsa = $"{Header}\n{ReportsFolder.Ordinary(3)}\n{Asa}|Öberg|Åsa|KURS|1|Antagen";

    [Fact]
    public void Protect_BeforeSheHasApplied_HidesHerWhenSheDoes()
    {
        Reports.Write(Tonight, $"{Header}\n{ReportsFolder.Ordinary(3)}");
        Import();

        Assert.Contains("is not named in the served data", Run("protect", "030101-2399").Output);
        Reports.Write(Tonight, WithAsa);

        Assert.Contains("1 of the protected are hidden by 'NyaWeb protect'", Import().Output);
        AssertNotStored($"Öberg|{Asa}");
    }

    [Fact]
    public void SomeoneWithAFaultyNumber_IsPointedOut_AndNotShownWhenItIsCorrected()
    {
        var others = $"{Header}\n{ReportsFolder.Ordinary(30)}";
        Reports.Write(Tonight, $"{others}\n20030101|Öberg|Åsa|KURS|1|Antagen");
        Import();
        var id = Stored("id FROM applicants WHERE faulty_number NOT NULL").Single();

        Assert.Contains($"give their id: {id}", Run("applicant", Asa).Errors);
        Assert.Contains("cannot be found under a new id", Run("protect", id).Errors);
        Reports.Write(Tonight, $"{others}\n{Asa}|Öberg|Åsa|KURS|1|Antagen");

        TryImport("--force").AssertFault("may be in it under a new id");
        Run("protect", Asa);
        Import("--allow-unprotect");
        AssertNotStored("Öberg");
    }

    [Fact]
    public void IdOfSomeoneWhoHasNotApplied_CanBeProtectedOnAnotherNode()
    {
        Reports.Write(Tonight, $"{Header}\n{ReportsFolder.Ordinary(3)}");
        Import();
        var id = NyaWeb.Admissions.IdKey.Load(null, Snapshots.IdKeyPath).IdOf(Asa);

        Assert.Contains("No applicant on this node has that id", Run("protect", id).Errors);
        Reports.Write(Tonight, WithAsa);
        Import();

        AssertNotStored("Öberg");
    }

    [Fact]
    public void Node_WithoutTheKey_ProtectsByIdAndGoesOnInstalling()
    {
        Reports.Write(Tonight, WithAsa);
        Import();
        var id = Stored($"id FROM applicants WHERE identity_number = '{Asa}'").Single();
        File.Copy(Snapshots.Path, Storage["copy.db"]);
        File.Delete(Snapshots.IdKeyPath);

        Run("protect", Asa).AssertFault("Give the applicant's id");
        Assert.Equal(0, Run("protect", id).Status);
        Assert.Equal(0, Run("snapshot", "install", Storage["copy.db"]).Status);

        AssertNotStored("Öberg");
        TryImport("--force").AssertFault("Restore the key");
    }
}
