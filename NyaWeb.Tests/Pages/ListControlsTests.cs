using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

public class ListControlsTests(SampleSite sample) : IClassFixture<SampleSite>
{
    private const string Form = "#selection";
    private const string Names = "#list th[scope=row]";

    [Fact]
    public async Task Action_AfterTheControlsWereChanged_ActsOnWhatTheyShow()
    {
        var visitor = await sample.Site.SignInAsync();
        var page = await visitor.GetAsync("/lists");

        var addresses = await visitor.UseFormAsync(page, Form, ("offering", "LU-SPR"), ("view", "emails"));
        var csv = await visitor.UseFormAsync(page, Form, ("result", "declined"), ("format", "csv"));
        var print = await visitor.UseFormAsync(page, Form, ("query", "ärlig"), ("view", "print"));

        Assert.Equal("Asa@example.org", addresses.Text("#addresses"));
        Assert.Equal("E-postadresser, sökande: =1+1 (LU-SPR)", addresses.Text("h1"));
        Assert.Equal(["Zetterberg"], csv.Csv().Skip(1).Select(row => row[0]));
        Assert.Equal(["Ärlig, Bo"], print.Texts(Names));
    }

    [Theory]
    [InlineData("/lists", "format=csv")]
    [InlineData("/lists", "format=xlsx")]
    [InlineData("/lists", "view=emails")]
    [InlineData("/lists", "view=print")]
    [InlineData("/lists", "view=rollcall")]
    [InlineData("/statistics", "format=csv")]
    public async Task Link_WithAnOfferingThatTheRoundOrDepartmentLacks_GivesNoOtherOfferings(string page, string action)
    {
        var visitor = await sample.Site.SignInAsync();

        Assert.Equal(200, (await visitor.GetAsync($"{page}?round=HT2027&offering=LU-SPR&{action}")).Status);
        Assert.Equal(404, (await visitor.GetAsync($"{page}?round=HT2026&offering=LU-SPR&{action}")).Status);
        var moved = await visitor.GetAsync($"{page}?department=3011&offering=LU-SPR&{action}");
        Assert.Equal((404, "Anmälningsalternativet hittades inte"), (moved.Status, moved.Text("h1")));
    }

    [Theory]
    [InlineData("/lists?offering=LU-ALG", "department", "4500", "#dropped")]
    [InlineData("/statistics?offering=LU-SPR", "round", "HT2026", "#dropped")]
    [InlineData("/lists", "query", "200301012398", "#query-error")]
    public async Task Action_WhenTheControlsCannotBeMet_DoesNothingAndSaysWhy(
        string url,
        string field,
        string value,
        string message
    )
    {
        var visitor = await sample.Site.SignInAsync();

        var reply = await visitor.UseFormAsync(await visitor.GetAsync(url), Form, (field, value), ("format", "csv"));

        Assert.Null(reply.Header("Content-Disposition"));
        Assert.NotEmpty(reply.Text(message));
    }

    [Theory]
    [InlineData("oberg", "Öberg, Åsa Linnéa")]
    [InlineData("030101-2399", "Öberg, Åsa Linnéa")]
    [InlineData("Uppsalason", null)]
    [InlineData("Ärlig", null)]
    [InlineData("Hemlig", null)]
    public async Task Search_WithTheDepartmentRoleAlone_FindsOnlyWithinTheList(string query, string? found)
    {
        var visitor = await sample.Site.SignInAsync(Login.With($"{Login.G}department:o=LU"));

        var posted = await visitor.SubmitAsync("/lists", "/lists?department=4500", ("query", query));
        var page = await visitor.GetAsync(posted.Location);

        Assert.Equal(found, page.Texts(Names).SingleOrDefault());
        Assert.Equal([query], page.Attributes("#query", "value"));
        Assert.DoesNotContain(query, posted.Location + sample.Site.AuditText + sample.Site.Log);
        Assert.Equal(
            404,
            (await (await sample.Site.SignInAsync(new() { User = "next" })).GetAsync(posted.Location)).Status
        );
    }

    [Fact]
    public async Task TabsTagsAndTitle_FollowTheSelection()
    {
        var visitor = await sample.Site.SignInAsync();

        var page = await visitor.GetAsync("/lists?offering=LU-ALG&first=yes&kind=admitted");
        var unfiltered = await visitor.FollowAsync(page, ".tags a");

        Assert.Equal(["Sökande 4", "Antagna 3", "Reserver 1"], page.Texts(".tabs a"));
        Assert.Equal("Antagna 3", page.Text(".tabs [aria-current]"));
        Assert.StartsWith("Antagna: Algebra (LU-ALG), Hösttermin 2027", page.Text("title"));
        Assert.Equal(["Sökande 6", "Antagna 3", "Reserver 2"], unfiltered.Texts(".tabs a"));
        Assert.Empty(unfiltered.Texts(".tags"));
    }

    [Fact]
    public async Task Applicant_OpenedFromAList_LeadsBackToItInEitherLanguage()
    {
        var visitor = await sample.Site.SignInAsync();
        var list = await visitor.UseFormAsync(await visitor.GetAsync("/lists?kind=admitted"), Form, ("query", "bo"));

        var applicant = await visitor.FollowAsync(await visitor.FollowAsync(list, $"{Names} a"), ".language");

        Assert.Equal("Back to the list", applicant.Text(".back"));
        Assert.Equal(["Ärlig, Bo"], (await visitor.FollowAsync(applicant, ".back a")).Texts(Names));
    }

    [Theory]
    [InlineData("https://elsewhere.test/lists?")]
    [InlineData("//elsewhere.test/lists?")]
    [InlineData("/saml/login?entityID=x")]
    public async Task Applicant_WithAnyOtherWayBack_IgnoresIt(string back)
    {
        var page = await (await sample.Site.SignInAsync()).GetAsync(
            $"/applicants/a1?back={Uri.EscapeDataString(back)}"
        );

        Assert.Equal(["/applicants"], page.Attributes(".back a", "href"));
    }

    [Fact]
    public async Task Post_WithoutTheTokenOrTooLong_IsABadRequest()
    {
        var visitor = await sample.Site.SignInAsync();

        Assert.Equal(400, (await visitor.PostAsync("/lists", ("query", "bo"))).Status);
        Assert.Equal(400, (await visitor.SubmitAsync("/lists", "/lists", ("group", new string('x', 20_000)))).Status);
    }
}
