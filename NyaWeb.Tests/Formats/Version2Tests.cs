using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Formats;

/// <summary>What format 2 stored must always open. If one of these fails, write a migration; the files in v2/ stay as they are.</summary>
public class Version2Tests
{
    [Fact]
    public async Task Snapshot_StillAnswersEveryKindOfQuery()
    {
        var settings = new SiteSettings();
        File.Copy(Repository.Path("NyaWeb.Tests/Formats/v2/snapshot.db"), settings.Snapshots.Path, overwrite: true);
        await using var site = new Site(settings);
        var visitor = await site.SignInAsync();

        var applicant = await visitor.GetAsync("/applicants/a1");

        foreach (
            var query in new[] { "linn öb", "Linnéa Oeberg", "Åssa Öberg 030101", "0301012399", "asa@example.org" }
        )
        {
            Assert.Equal(["Öberg, Åsa Linnéa"], (await visitor.SearchAsync(query)).Texts("#results a"));
        }

        Assert.Matches(
            "Urval 2.*Har tackat ja.*reservnummer 1.*antagningspoäng 19,00.*högre.*Naturvetenskap",
            applicant.Text()
        );
        Assert.Equal("%PDF-1.4 exam", (await visitor.FollowAsync(applicant, "#documents a")).Body);
        Assert.Equal(3, (await visitor.GetAsync("/lists?kind=reserves")).Texts("#list th[scope=row]").Length);
        Assert.Equal(["6", "6", "4", "3", "2", "1"], (await visitor.GetAsync("/statistics")).Texts(".totals .figure"));
    }

    [Fact]
    [Trait(Needs.Name, Needs.Program)]
    public void AuditLog_StillVerifiesAndAnswers()
    {
        var outcome = Child.Run([
            .. Child.NyaWeb,
            "audit",
            "verify",
            "--folder",
            Repository.Path("NyaWeb.Tests/Formats/v2/audit"),
        ]);
        using var storage = new TempFolder();
        var answer = Child.Run([
            .. Child.NyaWeb,
            "audit",
            "--applicant",
            "p59",
            "--folder",
            Repository.Path("NyaWeb.Tests/Formats/v2/audit"),
            $"--Storage:Directory={storage.Path}",
        ]);

        Assert.Equal(0, outcome.Status);
        Assert.Contains("user5", answer.Output);
    }
}
