using System.Text.RegularExpressions;
using NyaWeb.Admissions.Building;
using NyaWeb.Storage;
using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

/// <summary>A night's export lacks answers or results. Åsa, a1, is admitted to LU-ALG.</summary>
public sealed class MissingDataTests : IAsyncLifetime
{
    private readonly SampleExport _export = RoundSite.Export();
    private readonly Site _site = new();
    private DateTimeOffset _night = DateTimeOffset.UtcNow.AddDays(-10);

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        _export.Dispose();
        await _site.DisposeAsync();
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public async Task SomeoneWhoSaidNo_WhileHerOfferingsAnswersAreBlank_IsOnNoPageAsComing(int nights)
    {
        Import(hers: "admitted,", others: "ja");
        Import(hers: "admitted,nej", others: "ja");
        for (var night = 0; night < nights; night++)
        {
            Import(hers: "admitted,", others: "");
        }

        var visitor = await _site.SignInAsync();
        async Task<string> TextAsync(string url) => (await visitor.GetAsync(url)).Text();

        Assert.StartsWith("HT2027 has no answer left in 1 of its offerings", _export.Warnings[^1]);
        Assert.Contains("Linnéa", await TextAsync("/lists?change=lost"));
        Assert.DoesNotContain("Linnéa", await TextAsync("/lists?kind=admitted&answer=none"));
        Assert.DoesNotContain("asa@", await TextAsync("/lists?kind=admitted&view=emails"));
        Assert.Contains("2003-01-01 Har tackat nej", await TextAsync("/lists?kind=admitted&view=rollcall"));
        Assert.Contains("Antagen Har tackat nej", await TextAsync("/applicants/a1"));
        Assert.Contains("Tackat nej", (await visitor.SearchAsync("200301012399")).Text("#results"));
    }

    [Theory]
    [InlineData("a[1-4]")]
    [InlineData("a[34]")]
    public async Task Answers_OfAnOfferingWhoseRowsHaveBeenMissingToo_StillStand(string missing)
    {
        Import(hers: "admitted,nej", others: "ja");
        Import(hers: "admitted,", others: "", without: missing);
        Import(hers: "admitted,", others: "", without: "a[34]");

        var visitor = await _site.SignInAsync();

        Assert.Contains("Linnéa", (await visitor.GetAsync("/lists?answer=no")).Text());
    }

    [Theory]
    [InlineData(",nej")]
    [InlineData(",", ",nej")]
    [InlineData(",ja", ",nej")]
    public async Task No_GivenWhileHerResultWasMissing_StillStandsAfterHerRowHasBeenMissingToo(params string[] nights)
    {
        Import(hers: "admitted,", others: "ja");
        Array.ForEach(nights, hers => Import(hers, others: "ja"));
        Import(hers: "admitted,", others: "", without: "a1");
        Import(hers: "admitted,", others: "");

        var visitor = await _site.SignInAsync();

        Assert.Contains("Linnéa", (await visitor.GetAsync("/lists?answer=no")).Text());
        Assert.DoesNotContain("asa@", (await visitor.GetAsync("/lists?kind=admitted&view=emails")).Text());
    }

    [Fact]
    public void No_ThatBecomesBlankAmongOtherAnswers_GivesAWarning()
    {
        Import(hers: "admitted,nej", others: "ja");
        Import(hers: "admitted,", others: "ja");

        Assert.StartsWith("1 applications had the answer no", _export.Warnings[^1]);
    }

    [Fact]
    public async Task Result_ThatGoesBlank_IsNoLostPlaceUntilItIsKnownToBe()
    {
        Import(hers: "admitted,ja", others: "ja");
        Import(hers: ",ja", others: "ja");
        var visitor = await _site.SignInAsync();
        Assert.EndsWith(" 0", (await visitor.GetAsync("/")).Text("#lost"));

        Import(hers: "struck,ja", others: "ja");

        Assert.EndsWith(" 1", (await visitor.GetAsync("/")).Text("#lost"));
    }

    [Fact]
    public void Answer_ThatFormat4HeldApart_IsInItsApplicationAfterTheMigration()
    {
        var snapshots = _site.Settings.Snapshots;
        File.Copy(Repository.Path("NyaWeb.Tests/Formats/v4/snapshot.db"), _export.Folder["old.db"]);
        using (var old = Databases.Open(_export.Folder["old.db"]))
        {
            old.Execute(
                "DELETE FROM held_answers; INSERT INTO held_answers SELECT DISTINCT applicant, offering, 0 FROM applications"
            );
            old.Execute("UPDATE applications SET answer = NULL");
        }

        new SnapshotRestore(snapshots, TimeProvider.System).Install(_export.Folder["old.db"], new());

        using var db = snapshots.Open();
        Assert.Equal(["0"], db.Texts("SELECT DISTINCT quote(answer) FROM applications"));
    }

    /// <param name="hers">Her result and her answer.</param>
    /// <param name="others">The answer of 3 others in her offering. Another offering always has an answer.</param>
    /// <param name="without">A pattern for the ids of those whose rows are missing.</param>
    private void Import(string hers, string others, string without = "nobody")
    {
        _export.Edit("applications.csv", _ => $"""
                applicant,round,offering,priority,status,answer,eligible,selection_group,score,reserve_number
                a1,HT2027,LU-ALG,1,{hers},,,,
                a2,HT2027,LU-ALG,1,admitted,{others},,,,
                a3,HT2027,LU-ALG,1,admitted,{others},,,,
                a4,HT2027,LU-ALG,1,reserve,{others},,,,1
                a6,HT2027,LU-SPR,1,admitted,ja,,,{_night.Day},

                """);
        _export.Edit("applications.csv", text => Regex.Replace(text, $"(?m)^{without},.*\n", ""));
        _night = _night.AddDays(1);
        _export.SetDate(_night);
        _export.ImportTo(_site.Settings.Snapshots, new(Force: true));
    }
}
