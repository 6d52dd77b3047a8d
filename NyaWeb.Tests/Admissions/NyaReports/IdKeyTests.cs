using NyaWeb.Tests.Support;
using static NyaWeb.Tests.Support.ReportsFolder;

namespace NyaWeb.Tests.Admissions.NyaReports;

public sealed class IdKeyTests : ReportTest
{
    private const string Ids = "id FROM applicants WHERE family_name IN ('Öberg', 'Udda') ORDER BY family_name";

    public IdKeyTests() =>
        Reports.Write(
            Tonight,
            $"{Header}\n{Asa}|Öberg|Åsa|KURS|1|Antagen\n1999-12-31|Udda|Zoë|KURS|1|Reserv\n{Number(50)}|Sekretess||KURS|1|Reserv\n{Ordinary(10)}"
        );

    private string KeyPath => Storage["keys/applicant-ids-v1.key"];

    /// <summary>The ids are the beginnings of what Python's hmac gives. Audit logs have them, so they never change.</summary>
    [Theory]
    [InlineData("0123456789abcdef")]
    [InlineData("0123456789abcdef\r\n")]
    public void Key_ThatTheSettingNames_GivesTheSameIdsForEver(string key)
    {
        Import($"--Admissions:IdKey={Storage.Write("own.key", key)}");

        Assert.Equal(["12bcac86513d6eb78ed2", "53da5ad4934bf7b9bd8e"], Stored(Ids));
        Assert.False(File.Exists(KeyPath));
    }

    [Fact]
    public void Key_IsGeneratedByTheFirstRealImport_AndIsPrivate()
    {
        Import("--dry-run");
        Assert.Empty(Directory.GetFileSystemEntries(Storage.Path));

        Assert.Contains("Back it up", Import().Output);
        var first = Snapshots.Catalog.Id;

        Assert.Contains("nothing has changed", Import().Output);
        Assert.Equal(first, Snapshots.Catalog.Id);
        Assert.True(
            OperatingSystem.IsWindows()
                || File.GetUnixFileMode(KeyPath) == (UnixFileMode.UserRead | UnixFileMode.UserWrite)
        );
        AssertNotStored(File.ReadAllText(KeyPath).Trim());
    }

    [Theory]
    [InlineData(null)]
    [InlineData("another key of the right size")]
    public void Key_ThatIsLostOrReplaced_NeedsForce(string? other)
    {
        Import();
        var before = Stored(Ids);
        File.Delete(KeyPath);
        if (other is not null)
        {
            File.WriteAllText(KeyPath, other);
        }

        TryImport("--dry-run").AssertFault("Every applicant's id would change");
        TryImport().AssertFault($"Restore it to {KeyPath}");
        Assert.Equal(other is not null, File.Exists(KeyPath));

        Assert.Contains("Protections go by id", Import("--force").Errors);
        Assert.Empty(before.Intersect(Stored(Ids)));
    }

    [Theory]
    [InlineData(null, "cannot be read from")]
    [InlineData("short\n", "under 16 bytes")]
    public void Key_ThatTheSettingNamesButIsUnusable_IsRefused(string? key, string error)
    {
        var path = key is null ? Storage["missing.key"] : Storage.Write("own.key", key);

        TryImport("--force", $"--Admissions:IdKey={path}").AssertFault(error);
    }

    [Fact]
    public void Change_BetweenReportsAndAnExport_NeedsForce()
    {
        using var export = new SampleExport();
        Import();

        Run("import", export.Folder.Path).AssertFault("the new data is from an export");
        Assert.Equal(0, Run("import", export.Folder.Path, "--force").Status);
        TryImport().AssertFault("the new data is from reports");
    }

    [Fact]
    public async Task Site_AfterAFirstImport_DoesNotThinkThatItHasLostItsSamlKey_AndDoctorMissesALostIdKey()
    {
        var settings = new SiteSettings().WithKeys();
        Assert.Equal(0, Cli.Run(settings, "import", Reports.Path).Status);

        await using var site = new Site(settings);

        Assert.DoesNotContain("MADE A NEW SAML KEY", site.Log);
        Assert.DoesNotContain("cannot import reports", Cli.Run(settings, "doctor").Output);
        File.Delete(settings.Snapshots.IdKeyPath);
        Assert.Contains("cannot import reports", Cli.Run(settings, "doctor").Output);
    }
}
