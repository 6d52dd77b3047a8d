using NyaWeb.Tests.Admissions;

namespace NyaWeb.Tests.Pages;

public class RoundSwitchTests(RecodedSite recoded) : IClassFixture<RecodedSite>
{
    [Theory]
    [InlineData("/lists?offering=LU-1", "Sökande: geometri (LU-2)")]
    [InlineData("/statistics?offering=lu-4", "Statistik: Analys – Lund (LU-5)")]
    [InlineData("/lists?department=3011&offering=LU-3", "Sökande: Logik (LU-3)")]
    public async Task Form_ToAnotherRoundAndBack_StaysWithTheCourse(string url, string heading)
    {
        var visitor = await recoded.Site.SignInAsync();
        var page = await visitor.GetAsync(url);

        var earlier = await visitor.UseFormAsync(page, "#selection", ("round", "HT2026"));
        var back = await visitor.UseFormAsync(earlier, "#selection", ("round", "HT2027"));

        Assert.Equal((heading, page.Text("h1")), (earlier.Text("h1"), back.Text("h1")));
    }

    [Fact]
    public async Task Download_WithTheRoundJustChanged_IsOfTheSameCourse()
    {
        var visitor = await recoded.Site.SignInAsync();
        var page = await visitor.GetAsync("/lists?offering=LU-1");

        var csv = await visitor.UseFormAsync(page, "#selection", ("round", "HT2026"), ("format", "csv"));

        Assert.Equal(["geometri", "geometri"], csv.Csv()[1..].Select(row => row[8]));
    }

    [Theory]
    [InlineData("LU-6")]
    [InlineData("LU-7")]
    public async Task Form_ToARoundWithoutACounterpart_DownloadsNothingAndSaysSoOnce(string code)
    {
        var visitor = await recoded.Site.SignInAsync();
        var page = await visitor.GetAsync($"/lists?offering={code}");

        var earlier = await visitor.UseFormAsync(page, "#selection", ("round", "HT2026"), ("format", "csv"));
        var next = await visitor.FollowAsync(earlier, ".tabs [href*=admitted]");

        Assert.Equal("Sökande: alla mina institutioner", earlier.Text("h1"));
        Assert.Contains("ingen säker motsvarighet", earlier.Text("#dropped"));
        Assert.Empty(next.Texts("#dropped"));
    }

    [Theory]
    [InlineData("/lists?round=HT2027&offering=LU-1", "Sökande: Geometri (LU-9)")]
    [InlineData("/lists?offering=LU-3", "Sökande: Logik (LU-1)")]
    [InlineData("/lists?round=HT2026&offering=LU-1", "Sökande: alla mina institutioner")]
    public async Task StartPagesRoundMenu_TakesTheCourseAlongOrLeavesItBehind(string url, string heading)
    {
        var visitor = await recoded.Site.SignInAsync();
        var page = await visitor.GetAsync(url);

        page = await visitor.UseFormAsync(await visitor.FollowAsync(page, ".brand"), "#selection", ("round", "HT2025"));
        page = await visitor.FollowAsync(page, ".menu [href^='/lists']");

        Assert.Equal((heading, "Hösttermin 2025"), (page.Text("h1"), page.Text(".selection")));
    }
}
