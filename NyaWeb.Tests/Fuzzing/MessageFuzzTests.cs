using System.Security.Cryptography;
using System.Xml;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Fuzzing;

public class MessageFuzzTests(SharedSite shared) : IClassFixture<SharedSite>
{
    private static readonly TestIdp Idp = TestIdp.Lund;

    private Site Site => shared.Site;

    [Fact]
    public async Task Response_ChangedAfterSigning_IsRefusedOrGivesTheSameUser()
    {
        var expected = (await (await Site.SignInAsync()).GetAsync("/api/me")).Body;
        Login[] forms =
        [
            new(),
            new() { Protect = xml => xml, Response = Idp.Sign },
            new() { Protect = xml => XmlSecurity.Encrypt(Idp.Sign(xml), TestKeys.Site) },
        ];
        await Fuzz.RunAsync(250, async mutator =>
        {
            var visitor = Site.Visitor();

            // Anyone can encrypt to us, so the change may be inside too.
            Login inside = new() { Protect = xml => XmlSecurity.Encrypt(mutator.Xml(Idp.Sign(xml)), TestKeys.Site) };
            var form = mutator.Any([.. forms, inside]);
            var xml = await visitor.FetchResponseAsync(form);
            var reply = await visitor.PostResponseAsync(form == inside ? xml : mutator.Xml(xml));

            Site.AssertNoFault(reply);
            var me = await visitor.GetAsync("/api/me");
            Assert.Equal(reply.Status == 302 ? expected : null, me.Status == 200 ? me.Body : null);
        });
    }

    [Fact]
    public async Task Response_ChangedBeforeSigning_IsAnswered()
    {
        var sessionEnd = $" SessionNotOnOrAfter=\"{TestIdp.Time(Site.Now.AddHours(1))}\"$0";
        await Fuzz.RunAsync(200, async mutator =>
        {
            var visitor = Site.Visitor();
            Login changed = new()
            {
                Assertion = xml => mutator.Xml(xml.Change(" SessionIndex=", sessionEnd)),
                Protect = SignIfPossible,
            };

            Site.AssertNoFault(await visitor.TrySignInAsync(changed));
            Site.AssertNoFault(await visitor.GetAsync("/me"));
        });
    }

    [Fact]
    public async Task Logout_ChangedAfterSigning_IsRefusedOrEndsJustTheSessionThatWasNamed()
    {
        var bystander = await Site.SignInAsync(new() { User = "lov" });
        await Fuzz.RunAsync(250, async mutator =>
        {
            // A letter less, or a comment in the wrong place, would make either the bystander's name.
            var user = mutator.Any("lov1", "lovx.a");
            var named = await Site.SignInAsync(new() { User = user });
            var request = Idp.Sign(Idp.Message("LogoutRequest", "", Site.Now, TestIdp.NameId(user)));

            var reply = await Site.Visitor().PostSoapAsync(mutator.Xml(TestIdp.Envelope(request, "<s:Header/>")));

            Site.AssertNoFault(reply);
            Assert.Equal(reply.Status != 200, await named.IsSignedInAsync());
            Assert.True(await bystander.IsSignedInAsync());
        });
    }

    [Fact]
    public async Task Logout_ChangedBeforeSigningOrInItsAddress_IsAnswered()
    {
        var content = $"{TestIdp.NameId("nobody")}<samlp:SessionIndex>1</samlp:SessionIndex>";
        var ends = TestIdp.Time(Site.Now.AddMinutes(5));
        var attributes = $"Destination='https://nya.test/saml/slo' NotOnOrAfter='{ends}'";
        await Fuzz.RunAsync(200, async mutator =>
        {
            var request = mutator.Xml(Idp.Message("LogoutRequest", attributes, Site.Now, content));
            var address = Redirects.Sign(Redirects.Query("SAMLRequest", request, "state"), TestKeys.Idp);
            var changedAddress = $"/saml/slo?{mutator.Text(address.Split('?')[1])}";
            var envelope = TestIdp.Envelope(SignIfPossible(request.Replace("/saml/slo", "/saml/slo/soap")));

            Site.AssertNoFault(await Site.Visitor().GetAsync(address));
            Site.AssertNoFault(await Site.Visitor().GetAsync(changedAddress));
            Site.AssertNoFault(await Site.Visitor().PostSoapAsync(envelope));
        });
    }

    private static string SignIfPossible(string xml)
    {
        try
        {
            return Idp.Sign(xml);
        }
        catch (Exception e) when (e is XmlException or CryptographicException or ArgumentException)
        {
            return xml;
        }
    }
}
