using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

public class StartPageTests(SampleSite sample) : IClassFixture<SampleSite>
{
    [Fact]
    public async Task Get_ShowsOwnOfferingsWhoseNamesLeadToTheirLists()
    {
        var visitor = await sample.Site.SignInAsync();

        var page = await visitor.GetAsync("/");

        Assert.Equal(
            ["=1+1 LU-SPR 4 2 0 0", "Algebra LU-ALG 0 6 3 2", "Övningar LU-OVN 0 0 0"],
            page.Texts("#offerings tbody tr")
        );
        Assert.Contains("Lunds universitet (LU)", page.Text("#model"));
        Assert.Equal(
            "Antagna: Algebra (LU-ALG)",
            (await visitor.FollowAsync(page, "#offerings [href*=LU-ALG]")).Text("h1")
        );
    }

    [Theory]
    [InlineData("base", "#query", "#offerings")]
    [InlineData("department", "#offerings", "#query")]
    public async Task Get_WithOneRole_ShowsOnlyItsPart(string role, string shown, string hidden)
    {
        var page = await GetAsync($"{role}:o=LU");

        Assert.Single(page.Texts(shown));
        Assert.Empty(page.Texts(hidden));
    }

    [Theory]
    [InlineData("base:o=LU", null)]
    [InlineData("base:o=LU department_assessment:o=LU", null)]
    [InlineData("base:o=LU admin:o=LU", "1 av värdena")]
    [InlineData("base:o=LU admin:o=LU base department:o=UU", "3 av värdena")]
    public async Task Get_WithIgnoredValues_SaysHowMany(string values, string? notice) =>
        Assert.Equal(notice, (await GetAsync(values)).Texts("#ignored").SingleOrDefault()?[..12]);

    private async Task<Reply> GetAsync(string values) =>
        await (
            await sample.Site.SignInAsync(Login.With([.. values.Split(' ').Select(value => Login.G + value)]))
        ).GetAsync("/");

    [Fact]
    public async Task Get_Round_ShowsItsOfferingsOrIsNotFound()
    {
        var visitor = await sample.Site.SignInAsync();

        var earlier = await visitor.UseFormAsync(await visitor.GetAsync("/"), "#selection", ("round", "HT2026"));

        Assert.Equal(["Algebra LU-ALG 2 1 1 0"], earlier.Texts("#offerings tbody tr"));
        Assert.Equal("Hösttermin 2026", earlier.Text("#round [selected]"));
        var missing = await visitor.GetAsync("/?round=HT1999");
        Assert.Equal((404, "/"), (missing.Status, missing.Attributes(".brand", "href")[0]));
    }

    [Fact]
    public async Task Selection_IsKeptFromPageToPage()
    {
        var visitor = await sample.Site.SignInAsync();
        var page = await visitor.GetAsync("/lists?round=HT2026&offering=LU-ALG");

        foreach (
            var link in new[]
            {
                "#list th[scope=row] a",
                ".menu [href^='/me']",
                ".brand",
                "footer a",
                ".menu [href^='/applicants']",
            }
        )
        {
            page = await visitor.FollowAsync(page, link);
        }

        page = await visitor.UseFormAsync(page, ".search", ("query", "bo"));
        foreach (var link in new[] { "#results a", ".menu [href^='/statistics']", ".menu [href^='/lists']" })
        {
            page = await visitor.FollowAsync(page, link);
        }

        Assert.StartsWith("Sökande: Algebra (LU-ALG), Hösttermin 2026", page.Text("title"));
    }

    [Theory]
    [InlineData("pending", 1, "Hösttermin 2027", 0)]
    [InlineData("admitted", 1, "Hösttermin 2027", 0)]
    [InlineData("pending", 3, "Hösttermin 2028", 0)]
    [InlineData("admitted", 3, "Hösttermin 2028", 2)]
    public async Task NewRound_ThatIsStillFillingUp_IsNeitherTheStartPagesNorFalling(
        string status,
        int applicants,
        string shown,
        int falling
    )
    {
        await using var site = new Site();
        using var export = new SampleExport();
        static string Apply(IEnumerable<int> ids, string rest) => string.Concat(ids.Select(id => $"a{id},{rest},,,\n"));
        export.Edit("applications.csv", text => text + Apply(Enumerable.Range(1, 7), "HT2027,LU-OVN,4,ja,struck"));
        export.ImportTo(site.Settings.Snapshots);
        export.Edit("rounds.csv", text => text + "HT2028,Hösttermin 2028\n");
        export.Edit("offerings.csv", text => text + "HT2028,LU-ALG,LU,3011,Algebra,7.5,2\n");
        export.Edit("applications.csv", text =>
            text + Apply(Enumerable.Range(1, applicants), $"HT2028,LU-ALG,1,ja,{status}")
        );
        export.ImportTo(site.Settings.Snapshots);
        var visitor = await site.SignInAsync();

        var start = await visitor.GetAsync("/");
        var lists = await visitor.FollowAsync(start, ".menu [href^='/lists']");
        var statistics = await visitor.GetAsync("/statistics?round=HT2028");

        Assert.Equal(shown, start.Text("#round [selected]"));
        Assert.Equal("Hösttermin 2028", start.Texts("#round option")[0]);
        Assert.Equal(shown, lists.Text(".selection"));
        Assert.Equal(falling, statistics.Texts(".falling").Length);
        Assert.Equal(falling == 0 ? 1 : 0, statistics.Texts("#under-way").Length);
        Assert.Equal(shown.Contains("2028"), statistics.Text("#statistics thead").Contains("Förändring"));
    }
}
