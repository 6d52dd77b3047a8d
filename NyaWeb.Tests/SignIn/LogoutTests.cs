using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.SignIn;

public class LogoutTests(SharedSite shared) : IClassFixture<SharedSite>
{
    private const string Destination = "Destination=\"https://nya.test/saml/slo\"";

    private readonly Login _login = new() { User = TestIdp.NewId() };

    private Site Site => shared.Site;

    [Theory]
    [InlineData(TestIdp.Success, "everywhere")]
    [InlineData(
        "<samlp:StatusCode Value='urn:oasis:names:tc:SAML:2.0:status:Success'><samlp:StatusCode Value='urn:oasis:names:tc:SAML:2.0:status:PartialLogout'/></samlp:StatusCode>",
        "still-at-idp"
    )]
    [InlineData("<samlp:StatusCode Value='urn:oasis:names:tc:SAML:2.0:status:Responder'/>", "still-at-idp")]
    [Trait(Needs.Name, Needs.Program)]
    public async Task SignOut_EndsTheSessionFirstAndSaysWhatRemains(string status, string notice)
    {
        var visitor = await Site.SignInAsync(_login);
        var copy = visitor.Copy();

        var location = (await visitor.SignOutAsync()).Location;

        Assert.False(await copy.IsSignedInAsync());
        Assert.True(Redirects.IsSignedBy(location, TestKeys.Site));
        var request = SentMessage.In(location);
        Schemas.Validate(request.Xml.ToString());
        Assert.Equal(
            [request.Issuer, $"name-of-{_login.User}", "index-1"],
            request.Xml.Elements().Select(element => element.Value)
        );
        Assert.Equal(
            "site",
            request.Xml.Element(XName.Get("NameID", TestIdp.AssertionNs))!.Attribute("SPNameQualifier")!.Value
        );
        var back = await visitor.GetAsync(
            Redirects.Sign(Redirects.Query("SAMLResponse", Answer(request.Id, status)), TestKeys.Idp)
        );
        Assert.Single((await visitor.GetAsync(back.Location)).Texts($"#{notice}"));
    }

    [Fact]
    public async Task SignOut_AnswerIsNotSigned_SaysThatTheIdpMayRemain()
    {
        var visitor = await Site.SignInAsync(_login);
        var request = SentMessage.In((await visitor.SignOutAsync()).Location);

        var reply = await visitor.GetAsync($"/saml/slo?{Redirects.Query("SAMLResponse", Answer(request.Id))}");

        await Site.RefusedAsync(visitor, reply, "BadSignature");
        Assert.Single(reply.Texts("#still-at-idp"));
    }

    [Fact]
    public async Task SignOut_IdpHasNoSingleLogout_EndsOursAndSaysSo()
    {
        await using var site = new Site(new(TestIdp.Lund with { LogoutBinding = null }));
        var visitor = await site.SignInAsync();
        var copy = visitor.Copy();

        var page = await visitor.GetAsync((await visitor.SignOutAsync()).Location);

        Assert.Single(page.Texts("#still-at-idp"));
        Assert.False(await copy.IsSignedInAsync());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    [Trait(Needs.Name, Needs.Program)]
    public async Task SignOut_IdpTakesOnlyPost_PostsARequestThatXmlsecVerifies(bool withEcdsa)
    {
        var key = withEcdsa ? TestKeys.Ecdsa : TestKeys.Other;
        await using var site = new Site(
            new SiteSettings(TestIdp.Lund with { LogoutBinding = "HTTP-POST" }).WithKeys(key, TestKeys.Site)
        );
        var visitor = await site.SignInAsync();

        var form = await visitor.SignOutAsync();

        Assert.Equal(["https://idp.lu.se.test/slo"], form.Attributes("form", "action"));
        Assert.Equal(["SAMLRequest"], form.Attributes("input", "name"));
        var request = Encoding.UTF8.GetString(Convert.FromBase64String(form.Attributes("input", "value")[0]));
        Xmlsec.Verify(request, key);
        var back = await visitor.PostAsync(
            "/saml/slo",
            ("SAMLResponse", Visitor.Base64(TestIdp.Lund.Sign(Answer(XElement.Parse(request).Attribute("ID")!.Value))))
        );
        Assert.Equal("/signed-out?result=everywhere", back.Location);
    }

    [Fact]
    public async Task SignOut_FromAnotherSite_DoesNothing()
    {
        var visitor = await Site.SignInAsync(_login);

        Assert.Equal(400, (await visitor.PostAsync("/saml/logout")).Status);
        Assert.Equal(404, (await visitor.GetAsync("/saml/logout")).Status);
        Assert.Equal(
            "Du är fortfarande inloggad",
            (await visitor.GetAsync("/signed-out?result=everywhere")).Text("h1")
        );
    }

    [Theory]
    [InlineData(null)]
    [InlineData("")]
    [InlineData("https://idp.test/a b?c=d&e")]
    [Trait(Needs.Name, Needs.Program)]
    public async Task Request_InAFrameWithoutCookies_EndsTheSessionAndIsAnswered(string? relayState)
    {
        var visitor = await Site.SignInAsync(_login);
        var request = Request();
        string LowerCase(string query) => Regex.Replace(query, "%..", escape => escape.Value.ToLowerInvariant());

        var reply = await Site.Visitor()
            .GetAsync(Redirects.Sign(Redirects.Query("SAMLRequest", request, relayState), TestKeys.Idp, LowerCase));

        Assert.False(await visitor.IsSignedInAsync());
        Assert.Contains("%2f", reply.Response.RequestMessage!.RequestUri!.Query);
        Assert.Null(reply.Header("X-Frame-Options"));
        Assert.True(Redirects.IsSignedBy(reply.Location, TestKeys.Site));
        var answer = SentMessage.In(reply.Location);
        Schemas.Validate(answer.Xml.ToString());
        Assert.Equal(XElement.Parse(request).Attribute("ID")!.Value, answer.Attribute("InResponseTo"));
        Assert.Equal(relayState == "" ? null : relayState, answer.RelayState);
    }

    [Fact]
    [Trait(Needs.Name, Needs.Program)]
    public async Task Request_ByPostWithAnEncryptedId_EndsTheSession()
    {
        var visitor = await Site.SignInAsync(_login);
        var request = Request()
            .Change(
                "<saml:NameID.*</saml:NameID>",
                XmlSecurity.Encrypt(TestIdp.NameId(_login.User), TestKeys.Site, "EncryptedID")
            );

        var reply = await Site.Visitor()
            .PostAsync("/saml/slo", ("SAMLRequest", Visitor.Base64(new Xmlsec().Sign(request, TestKeys.Idp))));

        Assert.Equal(302, reply.Status);
        Assert.False(await visitor.IsSignedInAsync());
    }

    [Theory]
    [InlineData("", false, false, false)]
    [InlineData("b", true, false, true)]
    [InlineData("a c", false, true, false)]
    [InlineData("z", true, true, true)]
    public async Task Request_EndsTheNamedSessionsOfThatUserAtThatIdpOnly(string indexes, bool a, bool b, bool c)
    {
        Visitor[] visitors =
        [
            await Site.SignInAsync(_login with { SessionIndex = "a" }),
            await Site.SignInAsync(_login with { SessionIndex = "b" }),
            await Site.SignInAsync(_login with { SessionIndex = "c" }),
            await Site.SignInAsync(_login with { SessionIndex = "a" }, TestIdp.Uppsala),
            await Site.SignInAsync(new() { SessionIndex = "a" }),
        ];

        await SendAsync(Request(indexes));

        Assert.Equal(
            new[] { a, b, c, true, true },
            await Task.WhenAll(visitors.Select(visitor => visitor.IsSignedInAsync()))
        );
    }

    [Theory]
    [InlineData("nya.test", "other.test", "WrongRecipient")]
    [InlineData(Destination, "", "WrongRecipient")]
    [InlineData("Destination", "NotOnOrAfter=\"2020-01-01T00:00:00Z\" $0", "OutsideValidity")]
    [InlineData("IssueInstant=\"\\d+", "IssueInstant=\"2020", "OutsideValidity")]
    [InlineData("idp.lu.se", "idp.uu.se", "BadSignature")]
    [InlineData("idp.lu.se", "unknown", "UnknownIdentityProvider")]
    [InlineData("<saml:NameID.*</saml:NameID>", "", "Malformed")]
    [InlineData(" ID=\"", " ID=\"1 ", "Malformed")]
    public async Task Request_Damaged_EndsNothing(string pattern, string replacement, string cause)
    {
        var visitor = await Site.SignInAsync(_login);

        Assert.Equal(cause, (await SendAsync(Request().Change(pattern, replacement))).Cause);
        Assert.True(await visitor.IsSignedInAsync());
    }

    [Fact]
    public async Task Request_NotProperlySigned_EndsNothing()
    {
        var visitor = await Site.SignInAsync(_login);
        var query = Redirects.Query("SAMLRequest", Request(), "state");
        var forOtherUser = Redirects.Sign(
            Redirects.Query("SAMLRequest", Request().Change("name-of-", "other-")),
            TestKeys.Idp
        );

        Assert.Equal("BadSignature", (await visitor.GetAsync($"/saml/slo?{query}")).Cause);
        Assert.Equal(
            "BadSignature",
            (await visitor.GetAsync(Redirects.Sign(query, TestKeys.Idp).Replace("=state", "=other"))).Cause
        );
        Assert.Equal(
            "WeakAlgorithm",
            (await visitor.GetAsync(Redirects.Sign(query, TestKeys.Idp, text => text.Replace("sha256", "sha1")))).Cause
        );
        Assert.Equal(
            "Malformed",
            (await visitor.GetAsync($"{forOtherUser}&{query.Replace("SAMLRequest", "samlrequest")}")).Cause
        );
        Assert.Equal(
            "BadSignature",
            (await visitor.PostAsync("/saml/slo", ("SAMLRequest", Visitor.Base64(Request())))).Cause
        );
        Assert.True(await visitor.IsSignedInAsync());
    }

    [Fact]
    public async Task Request_Replayed_DoesNotEndALaterSession()
    {
        var request = Request("");
        await SendAsync(request);
        var visitor = await Site.SignInAsync(_login);

        Assert.Equal("Replayed", (await SendAsync(request)).Cause);
        Assert.True(await visitor.IsSignedInAsync());
    }

    [Theory]
    [InlineData(DSASignatureFormat.IeeeP1363FixedFieldConcatenation)]
    [InlineData(DSASignatureFormat.Rfc3279DerSequence)]
    public async Task Request_SignedWithEcdsa_EndsTheSession(DSASignatureFormat format)
    {
        await using var site = new Site(new(TestIdp.Lund with { Keys = [TestKeys.Idp, TestKeys.Ecdsa] }));
        var visitor = await site.SignInAsync(_login);

        await visitor.GetAsync(
            Redirects.Sign(Redirects.Query("SAMLRequest", Request()), TestKeys.Ecdsa, format: format)
        );

        Assert.False(await visitor.IsSignedInAsync());
    }

    [Theory]
    [InlineData("index-1", "SignedOut")]
    [InlineData("", "SignedOut")]
    [InlineData("another", null)]
    public async Task Login_ThatArrivesAfterItsOwnLogout_IsRefused(string indexes, string? cause)
    {
        var visitor = Site.Visitor();
        var response = await visitor.FetchResponseAsync(_login);
        Site.Clock.Advance(TimeSpan.FromSeconds(1));
        await SendAsync(Request(indexes));

        Assert.Equal(cause, (await visitor.PostResponseAsync(response)).Cause);
        Assert.Equal(cause is null, await visitor.IsSignedInAsync());
        await visitor.SignInAsync(_login with { SessionIndex = "the next" });
    }

    [Fact]
    public async Task Login_StartedBeforeALogoutOfEverythingButAnsweredAfter_IsAccepted()
    {
        var visitor = Site.Visitor();
        var request = await visitor.StartLoginAsync();
        Site.Clock.Advance(TimeSpan.FromSeconds(1));
        await SendAsync(Request(""));
        Site.Clock.Advance(TimeSpan.FromSeconds(1));

        Assert.Equal(
            "/me",
            (await visitor.PostResponseAsync(TestIdp.Lund.Respond(request, _login, Site.Now))).Location
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Request_ThatNamesAnotherSession_AlsoEndsThisBrowsersWithThatIdp(bool isSameIdp)
    {
        var visitor = await Site.SignInAsync(
            new() { User = TestIdp.NewId() },
            isSameIdp ? TestIdp.Lund : TestIdp.Uppsala
        );

        var reply = await visitor.GetAsync(Redirects.Sign(Redirects.Query("SAMLRequest", Request()), TestKeys.Idp));

        Assert.StartsWith(TestIdp.Lund.Origin, reply.Location);
        Assert.Equal(!isSameIdp, await visitor.IsSignedInAsync());
    }

    [Fact]
    public async Task Request_PostedFromAnotherSite_IsAnsweredOnlyWhenTheCookieHasBeenSeen()
    {
        var visitor = await Site.SignInAsync(new() { User = TestIdp.NewId() });
        var (withoutCookies, request) = (Site.Visitor(), Request());
        withoutCookies.Headers["Sec-Fetch-Site"] = "cross-site";

        var posted = await withoutCookies.PostAsync(
            "/saml/slo",
            ("SAMLRequest", Visitor.Base64(TestIdp.Lund.Sign(request))),
            ("RelayState", "state")
        );
        var answer = SentMessage.In((await visitor.GetAsync(posted.Location)).Location);

        Assert.False(await visitor.IsSignedInAsync());
        Assert.Equal(
            (XElement.Parse(request).Attribute("ID")!.Value, "state"),
            (answer.Attribute("InResponseTo"), answer.RelayState)
        );
        Site.Clock.Advance(TimeSpan.FromMinutes(1));
        Assert.Equal("NoPendingRequest", (await visitor.GetAsync(posted.Location)).Cause);
    }

    [Fact]
    public async Task SignOut_WithAStaleToken_SaysSoAndOffersAButtonThatWorks()
    {
        var visitor = await Site.SignInAsync(new() { User = "earlier" });
        var earlierPage = await visitor.GetAsync("/me");
        await visitor.SignInAsync(_login);

        var refusal = await visitor.UseFormAsync(earlierPage, "form[action='/saml/logout']");
        Assert.Equal((400, "Du är fortfarande inloggad"), (refusal.Status, refusal.Text("h1")));

        Assert.Equal("You are still signed in", (await visitor.FollowAsync(refusal, ".language")).Text("h1"));

        var token = refusal.Attributes("#sign-out input", "value")[0];
        await visitor.PostAsync("/saml/logout", ("__RequestVerificationToken", token));
        Assert.False(await visitor.IsSignedInAsync());
    }

    private Task<Reply> SendAsync(string request) =>
        Site.Visitor().GetAsync(Redirects.Sign(Redirects.Query("SAMLRequest", request), TestKeys.Idp));

    private string Request(string indexes = "index-1") =>
        TestIdp.Lund.Message(
            "LogoutRequest",
            Destination,
            Site.Now,
            TestIdp.NameId(_login.User)
                + string.Concat(
                    indexes
                        .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                        .Select(index => $"<samlp:SessionIndex>{index}</samlp:SessionIndex>")
                )
        );

    private string Answer(string requestId, string status = TestIdp.Success) =>
        TestIdp.Lund.Message(
            "LogoutResponse",
            $"{Destination} InResponseTo=\"{requestId}\"",
            Site.Now,
            $"<samlp:Status>{status}</samlp:Status>"
        );
}
