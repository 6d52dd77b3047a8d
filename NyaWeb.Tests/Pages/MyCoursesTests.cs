using System.Text.RegularExpressions;
using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

/// <summary>Several offerings in one address.</summary>
public class MyCoursesTests(SampleSite sample, RecodedSite recoded)
    : IClassFixture<SampleSite>,
        IClassFixture<RecodedSite>
{
    private const string Two = "offering=LU-ALG&offering=lu-his";

    [Fact]
    public async Task TickedOnce_TheyAreKeptByTheMenuAndEveryButton()
    {
        var visitor = await sample.Site.SignInAsync();
        var start = await visitor.UseFormAsync(
            await visitor.GetAsync("/"),
            "#selection",
            ("offering", "LU-OVN"),
            ("offering", "LU-SPR")
        );

        var list = await visitor.FollowAsync(start, ".menu [href^='/lists']");
        var applicant = await visitor.FollowAsync(list, "#list th[scope=row] a");
        var statistics = await visitor.FollowAsync(applicant, ".menu [href^='/statistics']");

        Assert.Equal(["=1+1 LU-SPR", "Övningar LU-OVN"], start.Texts("#offerings th[scope=row]"));
        Assert.Equal("Sökande: 2 valda anmälningsalternativ", list.Text("h1"));
        Assert.Equal(["LU-SPR", "LU-OVN"], statistics.Attributes("[checked]", "value"));
        Assert.Equal(
            ["Asa@example.org"],
            (await visitor.UseFormAsync(list, "#selection", ("view", "emails"))).Texts("#addresses")
        );
        Assert.Equal(
            ["LU-SPR", "LU-OVN", ""],
            (await visitor.UseFormAsync(statistics, "#selection", ("format", "csv"))).Csv()[1..].Select(row => row[0])
        );
        Assert.Equal(3, (await visitor.FollowAsync(start, "#show-all")).Texts("#offerings th[scope=row]").Length);
        Assert.Equal(
            "Sökande: alla mina institutioner",
            (await visitor.UseFormAsync(list, "#selection", ("offering", ""))).Text("h1")
        );
    }

    [Fact]
    public async Task Total_CountsEachPersonOnce_AndTheAuditNamesThemAll()
    {
        var page = await (await sample.Site.SignInAsync()).GetAsync($"/statistics?{Two}");

        Assert.Equal("6", page.Texts(".totals .figure")[0]);
        Assert.Equal("Bara 1 av de 2 anmälningsalternativen", page.Text("#trend .detail"));
        Assert.Contains("[\"LU-ALG\",\"LU-HIS\"]", sample.Site.AuditText);
    }

    [Theory]
    [InlineData("/?")]
    [InlineData("/lists?")]
    [InlineData("/lists?view=emails&")]
    [InlineData("/statistics?format=csv&")]
    public async Task OneOfAnotherUniversity_OrTooMany_IsRefused(string url)
    {
        var visitor = await sample.Site.SignInAsync();
        var many = string.Join('&', Enumerable.Range(0, 101).Select(i => $"offering=LU-{i}"));

        Assert.Equal(404, (await visitor.GetAsync($"{url}{Two}&offering=UU-MAT")).Status);
        var refused = await visitor.GetAsync(url + many);
        Assert.Equal((400, "För många anmälningsalternativ"), (refused.Status, refused.Text("h1")));
    }

    [Fact]
    public async Task OneThatTheRoundLacks_IsSaidToBeLeftOut_AndStopsADownload()
    {
        var visitor = await sample.Site.SignInAsync();

        Assert.StartsWith("lu-his finns inte", (await visitor.GetAsync($"/?round=HT2026&{Two}")).Text("#dropped"));
        Assert.StartsWith("lu-his finns inte", (await visitor.GetAsync($"/lists?round=HT2026&{Two}")).Text("#dropped"));
        Assert.Equal(404, (await visitor.GetAsync($"/lists?round=HT2026&{Two}&format=csv")).Status);
    }

    [Fact]
    public async Task Bookmark_WhenOneCourseIsCancelled_StillShowsTheOthers()
    {
        await using var site = new Site();
        using var export = new SampleExport();
        export.ImportTo(site.Settings.Snapshots);
        export.Edit("offerings.csv", text => text.Change("HT2027,LU-OVN.*?\n", ""));
        export.ImportTo(site.Settings.Snapshots);

        var page = await (await site.SignInAsync()).GetAsync("/?offering=LU-OVN&offering=LU-ALG");

        Assert.Equal(["Algebra LU-ALG"], page.Texts("#offerings th[scope=row]"));
        Assert.StartsWith("LU-OVN finns inte", page.Text("#dropped"));
    }

    [Theory]
    [InlineData("/")]
    [InlineData("/?round=HT2027&department=3011")]
    [InlineData("/?offering=LU-ALG&offering=LU-SPR")]
    [InlineData("/?round=HT2027&offering=LU-ALG")]
    [InlineData("/?offering=lu-alg")]
    [InlineData("/?offering=LU-HIS")]
    public async Task CancelledCourse_HasARowThatLeadsToThoseWhoLostTheirPlaces(string url)
    {
        await using var site = new Site();
        using var export = new SampleExport();
        export.ImportTo(site.Settings.Snapshots);
        export.Edit("offerings.csv", text => text.Change("HT2027,LU-ALG.*?\n", "").Change("HT2027,LU-HIS.*?\n", ""));
        export.Edit("applications.csv", text => Regex.Replace(text, ".*HT2027,LU-(ALG|HIS).*\n", ""));
        export.ImportTo(site.Settings.Snapshots, new(Force: true));
        var visitor = await site.SignInAsync();

        var start = await visitor.GetAsync(url);
        var list = await visitor.FollowAsync(start, "#offerings .changed a");

        Assert.Contains("Algebra LU-ALG – finns inte längre i uttaget 3", start.Texts("#offerings tr"));
        Assert.All(start.Texts("#dropped"), notice => Assert.Contains("finns inte längre i uttaget", notice));
        Assert.Equal("3", start.Text("#lost strong"));
        Assert.Equal("3", (await visitor.UseFormAsync(start, "#selection", ("period", "week"))).Text("#lost strong"));
        Assert.Equal(3, (await visitor.FollowAsync(start, "#lost")).Texts("#list th[scope=row]").Length);
        Assert.Equal(("Förlorat en plats: Algebra (LU-ALG)", 0), (list.Text("h1"), list.Texts("#dropped").Length));
        Assert.Equal(1 + 3, (await visitor.UseFormAsync(list, "#selection", ("format", "csv"))).Csv().Count);
        Assert.Equal(404, (await visitor.GetAsync("/lists?round=HT2027&offering=LU-ALG&format=csv")).Status);
    }

    [Fact]
    public async Task AnotherRound_GetsTheirCounterparts_AndSaysThatOneHasNone()
    {
        const string Chosen = "round=HT2027&offering=LU-1&offering=LU-4&offering=LU-6";
        var visitor = await recoded.Site.SignInAsync();

        Reply[] pages =
        [
            await visitor.UseFormAsync(
                await visitor.GetAsync($"/lists?{Chosen}"),
                "#selection",
                ("round", "HT2026"),
                ("format", "csv")
            ),
            await visitor.UseFormAsync(await visitor.GetAsync($"/?{Chosen}"), "#selection", ("round", "HT2026")),
        ];

        Assert.All(pages, page =>
        {
            Assert.Equal(["LU-2", "LU-5"], page.Attributes("[checked]", "value").Order());
            Assert.StartsWith("Några av de", page.Text("#dropped"));
        });
    }
}
