using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

/// <summary>
/// In LU-ALG, Ärlig and the protected applicant are admitted but have answered no, and Zetterberg has withdrawn after
/// a yes. In LU-SPR, Ärlig holds a place, and =1+1 has the result declined without an answer.
/// </summary>
public class SaidNoTests(NyaReportSite report) : IClassFixture<NyaReportSite>
{
    [Theory]
    [InlineData("no", "Nej", "'=1+1 LU-SPR|Zetterberg LU-ALG|Ärlig LU-ALG|Skyddade personuppgifter LU-ALG")]
    [InlineData("yes", "Ja", "Åkesson-Berg LU-ALG|Öberg LU-ALG")]
    [InlineData("none", "", "'=1+1 LU-ALG|Uppsalason LU-ALG|Ärlig LU-SPR")]
    public async Task AnswerFilterAndExport_GoByBothTheResultAndTheAnswer(string answer, string exported, string rows)
    {
        var csv = (await GetAsync($"/lists?answer={answer}&format=csv")).Csv()[1..];

        Assert.Equal(rows, string.Join('|', csv.Select(row => $"{row[0]} {row[7]}")));
        Assert.All(csv, row => Assert.Equal(exported, row[16]));
    }

    [Theory]
    [InlineData("/applicants/a6")]
    [InlineData("/lists?offering=LU-ALG&answer=no")]
    [InlineData("/lists?offering=LU-ALG&answer=no&view=print")]
    public async Task Withdrawal_NeverReadsAsAYes(string url)
    {
        var text = (await GetAsync(url)).Text("main table");

        Assert.Matches("Tackat nej .*Återbud", text);
        Assert.DoesNotContain("tackat ja", text);
    }

    [Fact]
    public async Task Statistics_CountThemAsAdmittedButLeaveTheirPlacesFree()
    {
        var csv = (await GetAsync("/statistics?offering=LU-ALG&format=csv")).Csv();
        var page = await GetAsync("/statistics?offering=LU-ALG&columns=all");

        string[] headings = ["Antagna", "Har plats", "Platser", "Lediga platser", "Fyllnadsgrad (%)"];
        Assert.Equal(["3", "1", "2", "1", "50"], headings.Select(heading => csv[1][Array.IndexOf(csv[0], heading)]));
        Assert.Contains("Har plats", page.Texts("#statistics thead th"));
    }

    [Theory]
    [InlineData("kind=admitted&offering=LU-ALG", "Asa@example.org", "2 av dem har tackat nej och är inte med.")]
    [InlineData("result=admitted&offering=LU-ALG", "Asa@example.org", "1 av dem har tackat nej och är inte med.")]
    [InlineData("kind=admitted", "Asa@example.org; bo@example.org", "1 av dem har tackat nej och är inte med.")]
    [InlineData("kind=admitted&answer=no", "bo@example.org", null)]
    public async Task AddressesOfTheAdmitted_LeaveThemOutUnlessTheyAreAskedFor(
        string list,
        string addresses,
        string? note
    )
    {
        var page = await GetAsync($"/lists?{list}&view=emails");

        Assert.Equal((addresses, note), (page.Text("#addresses"), page.Texts("#said-no").SingleOrDefault()));
        Assert.Equal(note is null, page.Text().Contains("1 med skyddade personuppgifter"));
    }

    [Fact]
    public async Task AddressesOfAnotherList_IncludeThemAndSaySo()
    {
        var page = await GetAsync("/lists?offering=LU-ALG&view=emails");

        Assert.Contains("bo@example.org", page.Text("#addresses"));
        Assert.Equal("3 av dem har tackat nej men är med.", page.Text("#said-no"));
    }

    [Fact]
    public async Task StruckApplicant_IsNotSaidToHaveAccepted()
    {
        using var export = RoundSite.Export();
        export.Edit("applications.csv", text => text.Change("nej,struck,,,,,", "nej,struck,,,,,ja"));
        await using var site = new Site();
        export.ImportTo(site.Settings.Snapshots);

        var page = await (await site.SignInAsync()).GetAsync("/applicants/a3");

        Assert.Equal("Struken Inte behörig", page.Texts(".applications td")[0]);
    }

    [Fact]
    public async Task SearchHit_ShowsThePlaceThatIsHeldOrElseTheQueue()
    {
        await using var site = new Site();
        using var export = RoundSite.Export();
        export.ImportTo(site.Settings.Snapshots);

        var holding = await (await report.Site.SignInAsync()).SearchAsync("Ärlig");
        var saidNo = await (await site.SignInAsync()).SearchAsync("Ivar");

        Assert.EndsWith("Språk LU HT2027 Antagen", holding.Text("#results .line"));
        Assert.EndsWith("Algebra LU HT2027 Reserv 2", saidNo.Text("#results .line"));
    }

    private async Task<Reply> GetAsync(string url) => await (await report.Site.SignInAsync()).GetAsync(url);
}
