using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

public class StartPageTests(SampleSite sample) : IClassFixture<SampleSite>
{
    [Fact]
    public async Task Get_ShowsOwnOfferingsWhoseCountsLeadToTheirLists()
    {
        var visitor = await sample.Site.SignInAsync();

        var page = await visitor.GetAsync("/");

        Assert.Equal(
            [
                "3011 Matematik",
                "Algebra LU-ALG 6 3 2 2",
                "Övningar LU-OVN 0 0 0 0",
                "4500 Språk, ord och \"citat\"",
                "=1+1 LU-SPR 2 0 0 4",
            ],
            page.Texts("#offerings tbody tr")
        );
        Assert.Contains("Lunds universitet (LU)", page.Text("#model"));
        foreach (var (count, link) in page.Texts("#offerings a").Zip(page.Attributes("#offerings a", "href")))
        {
            Assert.Equal(count, (await visitor.GetAsync(link)).Text(".tabs [aria-current] span"));
        }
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
}
