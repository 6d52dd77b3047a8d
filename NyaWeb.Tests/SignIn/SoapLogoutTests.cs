using System.Xml.Linq;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.SignIn;

public sealed class SoapLogoutTests(SharedSite shared) : IClassFixture<SharedSite>
{
    private readonly string _user = TestIdp.NewId();

    private Site Site => shared.Site;

    [Theory]
    [InlineData("", false)]
    [InlineData("Destination='https://nya.test/saml/slo/soap'", true)]
    [Trait(Needs.Name, Needs.Program)]
    public async Task Post_SignedRequest_EndsTheSessionAndGetsASignedAnswer(string destination, bool isEncrypted)
    {
        var visitor = await Site.SignInAsync(new() { User = _user });
        var nameId = isEncrypted
            ? XmlSecurity.Encrypt(TestIdp.NameId(_user), TestKeys.Site, "EncryptedID")
            : TestIdp.NameId(_user);
        var request = new Xmlsec().Sign(
            TestIdp.Lund.Message("LogoutRequest", destination, Site.Now, nameId),
            TestKeys.Idp
        );

        var reply = await Site.Visitor().PostSoapAsync(TestIdp.Envelope(request));

        Assert.Equal(
            (200, "text/xml; charset=utf-8", false),
            (reply.Status, reply.Header("Content-Type"), await visitor.IsSignedInAsync())
        );
        Xmlsec.Verify(reply.Body, TestKeys.Site);
        var answer = XElement.Parse(reply.Body).Elements().Single().Elements().Single();
        Schemas.Validate(answer.ToString());
        Assert.Equal(XElement.Parse(request).Attribute("ID")!.Value, answer.Attribute("InResponseTo")!.Value);
        Assert.Null(answer.Attribute("Destination"));
        Assert.Contains("status:Success", reply.Body);
    }

    [Theory]
    [InlineData("unsigned", "BadSignature")]
    [InlineData("another IdP's key", "BadSignature")]
    [InlineData("wrapped", "BadSignature")]
    [InlineData("old", "OutsideValidity")]
    [InlineData("for the front channel", "WrongRecipient")]
    [InlineData("two", "Malformed")]
    [InlineData("no envelope", "Malformed")]
    [InlineData("header to understand", "Malformed", "MustUnderstand")]
    [InlineData("SOAP 1.2", "Malformed", "VersionMismatch")]
    [InlineData("dtd", "Malformed")]
    [InlineData("login", "Malformed")]
    [InlineData("large", "TooLarge")]
    public async Task Post_FaultyRequest_EndsNothingAndGetsAFault(string fault, string cause, string code = "Client")
    {
        var visitor = await Site.SignInAsync(new() { User = _user });
        var signed = TestIdp.Lund.Sign(Request());
        var body = fault switch
        {
            "unsigned" => TestIdp.Envelope(Request()),
            "another IdP's key" => TestIdp.Envelope(TestIdp.Uppsala.Sign(Request())),
            "wrapped" => TestIdp.Envelope(
                signed.Change("</samlp:LogoutRequest>", "<a/>$0"),
                $"<s:Header>{signed}</s:Header>"
            ),
            "old" => TestIdp.Envelope(TestIdp.Lund.Sign(Request(age: 9))),
            "for the front channel" => TestIdp.Envelope(
                TestIdp.Lund.Sign(Request("Destination='https://nya.test/saml/slo'"))
            ),
            "two" => TestIdp.Envelope(signed + signed),
            "no envelope" => signed,
            "header to understand" => TestIdp.Envelope(signed, "<s:Header><a s:mustUnderstand='1'/></s:Header>"),
            "SOAP 1.2" => TestIdp
                .Envelope(signed)
                .Change("schemas.xmlsoap.org/soap/envelope/", "www.w3.org/2003/05/soap-envelope"),
            "dtd" => $"<!DOCTYPE a>{TestIdp.Envelope(signed)}",
            "login" => TestIdp.Envelope(await Site.Visitor().FetchResponseAsync()),
            _ => TestIdp.Envelope(signed + new string(' ', 1 << 20)),
        };

        var reply = await Site.Visitor().PostSoapAsync(body);

        Assert.Equal(500, reply.Status);
        var said = XElement.Parse(reply.Body).Descendants("faultstring").Single().Value.Split(", reference ");
        Assert.Equal(cause, said[0]);
        Assert.Equal($"soap:{code}", XElement.Parse(reply.Body).Descendants("faultcode").Single().Value);
        Assert.Contains(said[1], Site.Log);
        Assert.True(await visitor.IsSignedInAsync());
    }

    [Theory]
    [InlineData("s:mustUnderstand='0'")]
    [InlineData("s:mustUnderstand='1' s:actor='urn:another'")]
    public async Task Post_WithAHeaderThatNeedNotBeUnderstood_EndsTheSession(string attributes)
    {
        var visitor = await Site.SignInAsync(new() { User = _user });
        var envelope = TestIdp.Envelope(TestIdp.Lund.Sign(Request()), $"<s:Header><a {attributes}/></s:Header>");

        var reply = await Site.Visitor().PostSoapAsync(envelope);

        Assert.Equal((200, false), (reply.Status, await visitor.IsSignedInAsync()));
    }

    [Fact]
    public async Task Post_ThatMatchesNoSession_IsLoggedAndCannotBeUsedLater()
    {
        var envelope = TestIdp.Envelope(TestIdp.Lund.Sign(Request()));
        Assert.Equal(200, (await Site.Visitor().PostSoapAsync(envelope)).Status);
        var visitor = await Site.SignInAsync(new() { User = _user });

        Assert.Contains("Replayed", (await Site.Visitor().PostSoapAsync(envelope)).Body);

        Assert.True(await visitor.IsSignedInAsync());
        Assert.Contains("matched no session", Site.Log);
        Assert.DoesNotContain(_user, Site.Log);
    }

    [Fact]
    public async Task Post_OverTheRateLimit_GetsAFault()
    {
        await using var site = new Site(new() { ["RateLimits:Enabled"] = null, ["RateLimits:PublicPerMinute"] = "1" });
        await site.Visitor().PostSoapAsync("");

        Assert.Contains("<faultstring>RateLimited", (await site.Visitor().PostSoapAsync("")).Body);
    }

    private string Request(string attributes = "", int age = 0) =>
        TestIdp.Lund.Message("LogoutRequest", attributes, Site.Now.AddMinutes(-age), TestIdp.NameId(_user));
}
