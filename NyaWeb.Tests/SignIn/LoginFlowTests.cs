using System.Web;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.SignIn;

public class LoginFlowTests(SharedSite shared) : IClassFixture<SharedSite>
{
    private Site Site => shared.Site;

    [Fact]
    [Trait(Needs.Name, Needs.Program)]
    public async Task Login_WhateverTheHostHeaders_SendsAPlainRequestWithOurPublicUrls()
    {
        var visitor = Site.Visitor();
        (visitor.Headers["Host"], visitor.Headers["X-Forwarded-Host"], visitor.Headers["X-Forwarded-Proto"]) = (
            "other.test",
            "other.test",
            "http"
        );

        var request = await visitor.StartLoginAsync();

        Assert.Equal("https://idp.lu.se.test/sso", request.Url.GetLeftPart(UriPartial.Path));
        Assert.Equal("https://idp.lu.se.test/sso", request.Attribute("Destination"));
        Assert.Equal("https://nya.test/saml/acs", request.Attribute("AssertionConsumerServiceURL"));
        Assert.Equal("https://nya.test/saml/metadata", request.Issuer);
        Assert.Equal(["Issuer"], request.Xml.Elements().Select(element => element.Name.LocalName));
        Assert.Null(HttpUtility.ParseQueryString(request.Url.Query)["Signature"]);
        Schemas.Validate(request.Xml.ToString());
    }

    [Fact]
    public async Task Login_IdpWantsSignedRequests_SignsWithOurFirstKey()
    {
        var idp = TestIdp.Lund with
        {
            EditMetadata = xml => xml.Change(" errorURL", " WantAuthnRequestsSigned=\"true\"$0"),
        };
        await using var site = new Site(new SiteSettings(idp).WithKeys(TestKeys.Other, TestKeys.Site));

        Assert.True(Redirects.IsSignedBy((await site.Visitor().StartLoginAsync()).Url.OriginalString, TestKeys.Other));
    }

    [Fact]
    public async Task Login_OnHttps_SetsCookiesThatSurviveTheCrossSitePostAndNoMore()
    {
        var visitor = Site.Visitor();
        var start = await visitor.GetAsync($"/saml/login?entityID={TestIdp.Lund.EntityId}");
        var finish = await visitor.PostResponseAsync(
            TestIdp.Lund.Respond(SentMessage.In(start.Location), new(), Site.Now)
        );

        Assert.Matches(
            @"__Host-nyaweb\.login\.\w+=\w+; max-age=1800; path=/; secure; samesite=none; httponly",
            start.Header("Set-Cookie")
        );
        const string Flags = "path=/; secure; samesite=lax; httponly";
        Assert.Matches(
            $@"^__Host-nyaweb\.session=[0-9a-f]{{48}}; {Flags}\n__Host-nyaweb\.user=\w{{16}}; {Flags}\n__Host-nyaweb\.unfinished=; expires=[^;]*; {Flags}$",
            finish.Header("Set-Cookie")
        );
    }

    [Fact]
    public async Task Post_UsedResponse_GivesOneButtonAndNoNewSession()
    {
        var visitor = Site.Visitor();
        var response = await visitor.FetchResponseAsync();
        var beforeSignIn = visitor.Copy();
        await visitor.PostResponseAsync(response);

        var again = await beforeSignIn.PostResponseAsync(response.Change("<samlp:Status>", " $0"));

        await Site.RefusedAsync(beforeSignIn, again, "NoPendingRequest");
        Assert.Equal(["Logga in igen"], again.Texts("main .button"));
        Assert.True(await visitor.IsSignedInAsync());
    }

    [Fact]
    public async Task Post_UsedAssertionIdForANewRequest_IsRefusedForThatIdpOnly()
    {
        var login = new Login { Assertion = xml => xml.Change(" ID=\"[^\"]*", " ID=\"_same") };
        await Site.SignInAsync(login);

        await Site.RefusesAsync(login, "Replayed");
        await Site.SignInAsync(login, TestIdp.Uppsala);
    }

    [Fact]
    public async Task Post_StartedByTheIdp_IsRefused()
    {
        string Unsolicited(string xml) => xml.Change(" InResponseTo=\"[^\"]*\"", "");

        await Site.RefusesAsync(new() { Assertion = Unsolicited, Response = Unsolicited }, "NoPendingRequest");
    }

    [Fact]
    public async Task Post_StolenAssertionUnderOwnRequest_IsRefused()
    {
        var stolen = await Site.Visitor().FetchResponseAsync();
        var thief = Site.Visitor();
        var own = await thief.StartLoginAsync();

        await Site.RefusedAsync(
            thief,
            await thief.PostResponseAsync(stolen.Change("InResponseTo=\"[^\"]*", $"InResponseTo=\"{own.Id}")),
            "NoPendingRequest"
        );
    }

    [Fact]
    public async Task Post_InAnotherBrowserOrForged_IsRefusedAndSpoilsNothing()
    {
        var (owner, other) = (Site.Visitor(), Site.Visitor());
        var response = await owner.FetchResponseAsync();
        await other.StartLoginAsync();

        await Site.RefusedAsync(other, await other.PostResponseAsync(response), "OtherBrowser");
        await Site.RefusedAsync(owner, await owner.PostResponseAsync(response.Replace("Lova", "Love")), "BadSignature");
        Assert.Equal("/me", (await owner.PostResponseAsync(response)).Location);
    }

    [Fact]
    public async Task Post_AfterHalfAnHour_IsRefused()
    {
        await using var site = new Site();
        var visitor = site.Visitor();
        var request = await visitor.StartLoginAsync();
        site.Clock.Advance(TimeSpan.FromMinutes(31));

        await site.RefusedAsync(
            visitor,
            await visitor.PostResponseAsync(TestIdp.Lund.Respond(request, new(), site.Now)),
            "NoPendingRequest"
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Post_TwoTabsAtOnce_EachEndsAtItsOwnAddress(bool beforeAnyCookieIsSet)
    {
        var browser = Site.Visitor();
        var secondTab = beforeAnyCookieIsSet ? Site.Visitor() : browser;
        var first = await browser.FetchResponseAsync(returnUrl: "/lists");
        var second = await secondTab.FetchResponseAsync(returnUrl: "/statistics");
        secondTab.Cookies.ToList().ForEach(cookie => browser.Cookies[cookie.Key] = cookie.Value);

        Assert.Equal("/statistics", (await browser.PostResponseAsync(second)).Location);
        Assert.Equal("/lists", (await browser.PostResponseAsync(first)).Location);
    }

    [Fact]
    public async Task Login_ManyAbandonedAndAThousandEntitlements_KeepsCookiesSmall()
    {
        var visitor = Site.Visitor();
        for (var i = 0; i < 50; i++)
        {
            await visitor.StartLoginAsync();
        }

        await visitor.SignInAsync(
            Login.With([.. Enumerable.Range(10_000, 1000).Select(id => $"{Login.G}department:o=LU:{Login.U}={id}")])
        );

        Assert.Equal(1000, (await visitor.MeAsync())["ignored"]!.AsArray().Count);
        Assert.InRange(visitor.CookieHeader.Length, 1, 300);
    }

    [Fact]
    public async Task Get_LongDeepLinkWhileSignedOut_SurvivesTheLogin()
    {
        await using var site = new Site();
        var (visitor, link) = (site.Visitor(), $"/lists?round=HT2027&note=%C3%A5{new string('x', 1500)}");

        var request = SentMessage.In((await visitor.GetAsync((await visitor.GetAsync(link)).Location)).Location);

        Assert.InRange(request.RelayState!.Length, 1, 80);
        Assert.Equal(link, (await visitor.PostResponseAsync(TestIdp.Lund.Respond(request, new(), site.Now))).Location);
    }

    [Theory]
    [InlineData("https://other.test/", "/")]
    [InlineData("//other.test", "/")]
    [InlineData("/\\other.test", "/")]
    [InlineData("/\t/other.test", "/")]
    [InlineData("/a\r\nSet-Cookie: b=c", "/")]
    [InlineData("javascript:alert(1)", "/")]
    [InlineData("", "/")]
    [InlineData("/lists?offering=å b", "/lists?offering=%C3%A5%20b")]
    public async Task Post_ReturnUrl_StaysOnThisSite(string returnUrl, string expected)
    {
        var visitor = Site.Visitor();

        Assert.Equal(
            expected,
            (await visitor.PostResponseAsync(await visitor.FetchResponseAsync(returnUrl: returnUrl))).Location
        );
    }

    [Fact]
    public async Task Login_UnknownIdp_IsRefused()
    {
        var visitor = Site.Visitor();

        await Site.RefusedAsync(
            visitor,
            await visitor.GetAsync("/saml/login?entityID=https://unknown.test"),
            "UnknownIdentityProvider"
        );
    }
}
