using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

public sealed class CallerSite : SharedSite
{
    internal override void Prepare(SiteSettings settings)
    {
        using var export = new SampleExport();
        string[] people =
        [
            "Karin,Lindqvist,Åsa.Öst@example.org",
            "Karin Elisabeth,Holm,\"kh@example.org; Karin.Å@example.net\"",
            "Per,Carlsson,\"pc@example.org / p@example.se\nper@example.net\"",
        ];
        export.Edit("applicants.csv", text =>
            text + string.Concat(people.Select((person, i) => $"c{i},{ReportsFolder.Number(i)},{person},,false\n"))
        );
        export.ImportTo(settings.Snapshots);
    }
}

/// <summary>What staff type while the applicant is on the line.</summary>
public class CallerTests(CallerSite callers) : IClassFixture<CallerSite>
{
    [Theory]
    [InlineData("Linkvist", "Lindqvist, Karin")]
    [InlineData("Karin Linkwist", "Lindqvist, Karin")]
    [InlineData("Kalson", "Carlsson, Per")]
    [InlineData("Setterbeg", "Zetterberg, Wilma")]
    [InlineData("Karin Elisabeth Lindqvist", "Lindqvist, Karin")]
    [InlineData("Lindkvist, Anna Carin Maria", "Lindqvist, Karin")]
    [InlineData("Karin Elisabeth Sjöberg", null)]
    [InlineData("åsa.öst@example.org", "Lindqvist, Karin")]
    [InlineData("ÅSA.öST@EXAMPLE.ORG", "Lindqvist, Karin")]
    [InlineData("a\u030Asa.öst@example.org", "Lindqvist, Karin")]
    [InlineData("KH@example.org", "Holm, Karin Elisabeth")]
    [InlineData("karin.å@example.net", "Holm, Karin Elisabeth")]
    [InlineData("per@example.net", "Carlsson, Per")]
    [InlineData("h@example.org", null)]
    [InlineData("030101.2399", "Öberg, Åsa Linnéa")]
    [InlineData("2003.01.01.2399", "Öberg, Åsa Linnéa")]
    [InlineData("Pnr: 19900101.T007", "Åkesson-Berg, Zoë")]
    public async Task Search_FindsThem(string text, string? name)
    {
        var page = await (await callers.Site.SignInAsync()).SearchAsync(text);

        Assert.Equal(name, page.Texts("#results a").SingleOrDefault());
    }
}
