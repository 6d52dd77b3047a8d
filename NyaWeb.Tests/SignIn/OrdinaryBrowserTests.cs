using System.Web;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.SignIn;

public class OrdinaryBrowserTests(SharedSite shared) : IClassFixture<SharedSite>
{
    private Site Site => shared.Site;

    [Fact]
    public async Task Link_FollowedByAMailProgramAndThenByTheBrowser_OpensItsPage()
    {
        var (mailProgram, browser) = (Site.Visitor(), await Site.SignInAsync());

        var login = (await mailProgram.GetAsync("/lists?kind=admitted")).Location;
        var chooser = (await mailProgram.SendAsync(HttpMethod.Head, login)).Location;

        Assert.Equal("/lists?kind=admitted", (await browser.GetAsync(chooser)).Location);

        // "Sign in again" on one of our own pages.
        browser.Headers["Sec-Fetch-Site"] = "same-origin";
        Assert.Single((await browser.GetAsync(chooser)).Texts("#organisations"));
    }

    [Theory]
    [InlineData("Mozilla/4.0 (compatible; ms-office; MSOffice 16)")]
    [InlineData("Microsoft Office Word 2014")]
    public async Task Link_TriedByOffice_IsLeftForTheBrowser(string agent)
    {
        var office = Site.Visitor();
        office.Headers["User-Agent"] = agent;

        var reply = await office.GetAsync("/lists");

        Assert.Equal(
            (200, "", "0; url=/saml/login?returnUrl=%2Flists"),
            (reply.Status, reply.Body, reply.Header("Refresh"))
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("&entityID=")]
    public async Task DiscoveryService_ReturnsWithoutAChoice_GivesAPageAndNotALoop(string added)
    {
        await using var site = new Site(new() { ["Saml:DiscoveryUrl"] = "https://ds.test/ds/" });
        var visitor = site.Visitor();
        var service = (await visitor.GetAsync("/saml/login?returnUrl=/lists")).Location;
        var back = HttpUtility.ParseQueryString(new Uri(service).Query)["return"]![SiteSettings.Origin.Length..];

        var page = await visitor.GetAsync((await visitor.GetAsync(back + added)).Location);

        Assert.Single(page.Texts("#no-choice"));
        Assert.Equal(service, (await visitor.FollowAsync(page, "#again")).Location);
    }

    [Theory]
    [InlineData("blocked", "UserBlocked", "Your account has been blocked")]
    [InlineData("unsigned", "BadSignature", "no valid signature")]
    public async Task Refusal_IsInTheUsersLanguageAndKeepsItsMessageInTheOther(
        string user,
        string cause,
        string english
    )
    {
        await using var site = new Site(new() { ["Access:Blocked:Users"] = "blocked@lu.se" });
        var visitor = site.Visitor();
        await visitor.GetAsync("/?lang=en");
        var response = await visitor.FetchResponseAsync(
            new() { User = user, Protect = user == "unsigned" ? xml => xml : null }
        );

        // As in a post from the IdP's site.
        visitor.Cookies.Remove("__Host-nyaweb.lang");
        var refusal = await visitor.PostResponseAsync(response);
        var swedish = await visitor.FollowAsync(refusal, ".language");
        var again = await visitor.FollowAsync(swedish, ".language");

        Assert.Contains(english, refusal.Text("#cause"));
        Assert.Equal(
            ("sv", cause, refusal.Status),
            (swedish.Attributes("html", "lang")[0], swedish.Cause, swedish.Status)
        );
        Assert.Equal(refusal.Text(), again.Text());
        Assert.Equal(
            cause == "BadSignature",
            refusal.Attributes("main a", "href").Any(link => link.StartsWith("/saml/login", StringComparison.Ordinal))
        );
        Assert.Equal(404, (await visitor.GetAsync(swedish.Address.Replace("failure=", "failure=x"))).Status);
    }

    [Fact]
    public async Task IdpsOwnWords_ComeAlongToTheOtherLanguageButCannotBeMadeUp()
    {
        var visitor = Site.Visitor();
        const string Denied =
            "<samlp:StatusCode Value='Responder'/><samlp:StatusMessage>Locked out</samlp:StatusMessage>";
        var refusal = await visitor.TrySignInAsync(new() { Response = xml => xml.Replace(TestIdp.Success, Denied) });

        var english = await visitor.FollowAsync(refusal, ".language");

        Assert.Contains("Locked out", english.Text());
        Assert.DoesNotContain(
            "Locked out",
            (await visitor.GetAsync(english.Address.Replace("answer=", "answer=x"))).Text()
        );
    }

    [Fact]
    public async Task UnsolicitedResponse_IsLoggedOnceWithItsTrueCause()
    {
        await using var site = new Site();
        var visitor = site.Visitor();
        var response = await visitor.FetchResponseAsync(
            new() { Response = xml => xml.Change("InResponseTo=\".*?\"", "") }
        );
        visitor.Headers["Sec-Fetch-Site"] = "cross-site";

        var page = await visitor.GetAsync((await visitor.PostResponseAsync(response)).Location);

        var logged = Assert.Single(site.Log.Split('\n'), line => line.Contains("Refused"));
        Assert.Contains("unsolicited", logged);
        Assert.Contains(page.Text("#reference"), logged);
    }
}
