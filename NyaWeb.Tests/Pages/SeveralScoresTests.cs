using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

public class SeveralScoresTests(NyaReportSite report) : IClassFixture<NyaReportSite>
{
    [Fact]
    public async Task List_ShowsThemAllAndSortsByTheFirst()
    {
        var page = await GetAsync("/lists?offering=LU-ALG&sort=score&order=desc");

        Assert.Equal(
            [
                "BI 22,50",
                "BI 22,40",
                "BI 22,30 · HP 1,05 · MAFY 34,00",
                "BI 21,00",
                "BI 14,25 · HP 1,95",
                "HP 0,50 · ÖS 3,00",
                "",
            ],
            page.Texts("#list td.number:not([data-label])")
        );
    }

    [Fact]
    public async Task Reserve_StandsInOneQueueWithoutAGroup()
    {
        var csv = (await GetAsync("/lists?kind=reserves&format=csv")).Csv();

        var row = Assert.Single(csv.Skip(1));
        Assert.Equal(["Reserv", "", "", "1"], row[11..15]);
        Assert.Equal("BI (22,30) HP (1,05) MAFY (34,00)", row[Array.IndexOf(csv[0], "Alla meritvärden")]);
    }

    [Fact]
    public async Task Applicant_ShowsThemAll() =>
        Assert.Contains(
            "reservnummer 1, meritvärde BI 22,30 · HP 1,05 · MAFY 34,00",
            (await GetAsync("/applicants/a3")).Text(".applications")
        );

    private async Task<Reply> GetAsync(string url) => await (await report.Site.SignInAsync()).GetAsync(url);
}
