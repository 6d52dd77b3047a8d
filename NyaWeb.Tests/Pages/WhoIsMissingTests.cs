using NyaWeb.Admissions.Reports;
using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

/// <summary>The admitted are Åsa Öberg, Ivar, who has said no, and a protected applicant.</summary>
public class WhoIsMissingTests(RoundSite round) : IClassFixture<RoundSite>
{
    private const string Ivar = "19900101-T015";

    private Site Site => round.Site;

    [Theory]
    [InlineData("20030101-2399")]
    [InlineData("Öberg, Åsa\t0301012399\t2027-08-25\r\n200301012399")]
    [InlineData("\"030101 – 2399\";\"Registrerad\"")]
    [InlineData("2027-08-25 2003-01-01-2399")]
    [InlineData("20270825 030101.2399, 070-174 06 05")]
    [InlineData("301012399")]
    public async Task Text_InAnyForm_LeavesThoseWhoAreNotInIt(string text) =>
        Assert.Equal(["=1+1, <b>Ivar</b>"], (await PasteAsync(text)).Texts("#list tbody th"));

    [Fact]
    public async Task Answer_HasAddressesAndCounts_AndIsAuditedWithoutTheText()
    {
        var page = await PasteAsync($"{Ivar}\n19900101-T023\n19900101-T056\n900101-T056\n19900101-T057");

        Assert.Equal(["Öberg, Åsa Linnéa"], page.Texts("#list tbody th"));
        Assert.Equal("Asa@example.org", page.Text("#addresses"));
        Assert.Equal(["1", "1", "2", "1", "1"], page.Texts("#compared li").Select(line => line.Split(": ")[1]));
        var record = Site.Audit[^1];
        Assert.Equal(("view-list", "Missing"), (record["Action"].Text(), record["Subject"]!["Detail"]!["View"].Text()));
        Assert.Equal(["a4", "a1"], record["Subject"]!["Detail"]!["Applicants"].Strings());
        Assert.Equal(["a1"], record["Subject"]!["Detail"]!["Shown"]!["Applicants"].Strings());
        Assert.DoesNotContain("T056", Site.AuditText + Site.Log + page.Body);
    }

    [Theory]
    [InlineData("Öberg, Åsa 2003-01-01", 0, 200, "inget personnummer")]
    [InlineData(Ivar, PastedNumbers.MaxLength, 413, "över 1 MB")]
    public async Task Text_ThatCannotBeUsed_ShowsNobodyAsMissing(string text, int padding, int status, string said)
    {
        var page = await PasteAsync(text + new string('\t', padding));

        Assert.Equal(status, page.Status);
        Assert.Contains(said, page.Text("#numbers-error"));
        Assert.Empty(page.Texts("#list"));
    }

    [Theory]
    [InlineData("2,00301E+11\n1.99E+11", "0", "2")]
    [InlineData("0701740600\t0701740601\t0701740602\t0701740603\t20270825", "0", null)]
    [InlineData("101012383", "1", null)]
    public async Task Text_FromASpreadsheet_WarnsOnlyOfWhatIsWrong(string more, string notInList, string? unreadable)
    {
        var page = await PasteAsync($"{Ivar}\t{more}");

        Assert.Equal(notInList, page.Text("#not-in-list").Split(": ")[^1]);
        Assert.Equal(unreadable, page.Texts("#unreadable").SingleOrDefault()?.Split(": ")[^1]);
        Assert.Equal(["tel:+46701740605"], page.Attributes("#list a", "href"));
    }

    [Fact]
    public async Task Text_OfAWholeMegabyte_IsRead() =>
        Assert.Single((await PasteAsync(Ivar.PadLeft(PastedNumbers.MaxLength, 'å'))).Texts("#list tbody th"));

    [Fact]
    public async Task Post_WithTheListsOwnControls_ComparesTheListThatTheyShow()
    {
        var visitor = await Site.SignInAsync();

        var page = await visitor.UseFormAsync(
            await visitor.GetAsync("/lists"),
            "#selection",
            ("offering", "LU-SPR"),
            ("numbers", Ivar)
        );

        Assert.Equal(["Zetterberg, Wilma", "Öberg, Åsa Linnéa"], page.Texts("#list tbody th"));
    }

    private async Task<Reply> PasteAsync(string text)
    {
        var visitor = await Site.SignInAsync();
        var form = await visitor.UseFormAsync(
            await visitor.GetAsync("/lists?kind=admitted"),
            "#selection",
            ("view", "missing")
        );
        return await visitor.UseFormAsync(form, "#paste", ("numbers", text));
    }
}
