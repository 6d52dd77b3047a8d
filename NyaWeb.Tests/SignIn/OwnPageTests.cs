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
