using System.Web;
using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.SignIn;

public class OwnPageTests(SampleSite sample) : IClassFixture<SampleSite>
{
    private const string Page = "/applicants/a1?back=%2Flists%3Fkind%3Dadmitted";
    private const string Start = "/?other-user";

    [Theory]
    [InlineData("same-origin", "lova", Page)]
    [InlineData("cross-site", "lova", Page)]
    [InlineData("same-origin", "next", Start)]
    [InlineData("cross-site", "next", Start)]
    [InlineData("none", "next", Start)]
    public async Task Page_AskedForAfterASignOut_IsKeptFromTheNextUser(string source, string user, string landing)
    {
        var visitor = await sample.Site.SignInAsync();
        await visitor.SignOutAsync();

        visitor.Headers["Sec-Fetch-Site"] = source;
        var login = (await visitor.GetAsync(Page)).Location;

        Assert.Equal(landing, await LandingOfAsync(visitor, login, user));
    }

    [Theory]
    [InlineData("/lists?kind=admitted&offering=LU-ALG", true)]
    [InlineData("/statistics?view=years", true)]
    [InlineData("/applicants", true)]
    [InlineData("/lists?kind=admitted&search=x", false)]
    [InlineData("/applicants?SEARCH=x", false)]
    [InlineData("/Applicants/a1/documents/1", false)]
    public async Task MailedLink_AfterAnotherUser_OpensUnlessItNamesAnApplicantOrASearch(string link, bool opens)
    {
        var visitor = await sample.Site.SignInAsync();
        await visitor.SignOutAsync();

        var login = (await visitor.GetAsync(link)).Location;

        Assert.Equal(opens ? link : Start, await LandingOfAsync(visitor, login, "next"));
    }

    [Theory]
    [InlineData("/lists?kind=admitted", "/lists?kind=admitted")]
    [InlineData(Page, "/")]
    public async Task SignIn_ThatTookOverHalfAnHour_IsOfferedAgainWithItsAddress(string link, string landing)
    {
        await using var site = new Site();
        var visitor = site.Visitor();
        var late = await visitor.FetchResponseAsync(returnUrl: link);
        site.Clock.Advance(TimeSpan.FromMinutes(31));

        var again = (await visitor.PostResponseAsync(late)).Attributes("#again", "href")[0];

        Assert.Equal(landing, await LandingOfAsync(visitor, again, "lova"));
        Assert.DoesNotContain(visitor.Cookies.Keys, name => name.EndsWith("unfinished", StringComparison.Ordinal));
    }

    [Fact]
    public async Task SignInPage_LeftInTheHistoryByTheFirstUser_TellsTheNextWhyThePageIsNotOpened()
    {
        var visitor = await sample.Site.SignInAsync();
        await visitor.SignOutAsync();

        var landing = await LandingOfAsync(visitor, $"/login?returnUrl={Uri.EscapeDataString(Page)}", "next");

        Assert.Equal(Start, landing);
        Assert.Contains("öppna den igen", (await visitor.GetAsync(landing)).Text());
        Assert.Equal(200, (await visitor.GetAsync(Page)).Status);
    }

    [Fact]
    public async Task SignedOutPage_LeftOpenWhileOthersSignIn_StillLeadsOnlyItsOwnUserBack()
    {
        var visitor = await sample.Site.SignInAsync();
        var mark = (await visitor.GetAsync("/me")).Attributes("#idle", "data-user")[0];
        await visitor.SignInAsync(new() { User = "next" });
        await visitor.SignOutAsync();

        var page = await visitor.GetAsync($"/signed-out?user={mark}&returnUrl={Uri.EscapeDataString(Page)}");

        var login = page.Attributes("main .button", "href")[0];
        Assert.Contains("Stäng andra flikar", page.Text());
        Assert.Equal(Start, await LandingOfAsync(visitor, login, "next"));
        Assert.Equal(Page, await LandingOfAsync(visitor, login, "lova"));
        Assert.Equal("/", (await visitor.GetAsync($"/resume?user={mark}&page=//elsewhere.test")).Location);
    }

    private static async Task<string> LandingOfAsync(Visitor visitor, string login, string user)
    {
        var returnUrl = HttpUtility.ParseQueryString(login.Split('?', 2)[1])["returnUrl"]!;
        var response = await visitor.FetchResponseAsync(new() { User = user }, returnUrl: returnUrl);
        var reply = await visitor.GetAsync((await visitor.PostResponseAsync(response)).Location);
        return reply.Status == 302 ? reply.Location : reply.Address;
    }
}
