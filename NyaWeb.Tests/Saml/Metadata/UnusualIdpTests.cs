using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using NyaWeb.Saml.Metadata;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Saml.Metadata;

/// <summary>Metadata that is valid but uncommon.</summary>
public class UnusualIdpTests
{
    public static TheoryData<string> KeyForms => ["rsa", "rsa with a sign byte", "ec", "der"];

    [Theory]
    [MemberData(nameof(KeyForms))]
    [Trait(Needs.Name, Needs.Program)]
    public async Task Login_IdpWithABareKey_IsVerifiedByIt(string form)
    {
        await using var site = new Site(new(WithKeyInfo(BareKey(form, TestKeys.Idp))));
        var key = form == "ec" ? TestKeys.Ecdsa : TestKeys.Idp;
        var signer = new Xmlsec { Method = Xmlsec.More + (form == "ec" ? "ecdsa-sha256" : "rsa-sha256") };

        await site.AcceptsAsync(new() { Protect = xml => signer.Sign(xml, key) });
        await site.RefusesAsync(new() { Protect = TestIdp.Uppsala.Sign }, "BadSignature");
    }

    [Fact]
    public async Task Login_BareKeyThatIsWeak_IsRefused()
    {
        await using var site = new Site(new(WithKeyInfo(BareKey("rsa", TestKeys.Rsa(1024)))));

        Assert.Equal("NoUsableKey", (await site.Visitor().GetAsync("/saml/login")).Cause);
    }

    [Fact]
    public async Task Login_ChosenIdpTakesOnlyPost_GetsTheWholeFormAndIsRemembered()
    {
        static string Edit(string xml) => xml.Change("(SingleSignOnService[^>]*)HTTP-Redirect", "$1HTTP-POST");
        await using var site = new Site(new(TestIdp.Lund with { EditMetadata = Edit }, TestIdp.Uppsala));
        var visitor = site.Visitor();

        var form = await visitor.GetAsync($"/saml/login?entityID={TestIdp.Lund.EntityId}");
        var refused = await visitor.GetAsync("/saml/login?entityID=https://unknown.test");

        Assert.Single(form.Texts("[name=SAMLRequest]"));
        Assert.Equal("UnknownIdentityProvider", refused.Cause);
        Assert.Equal("Logga in hos Lunds universitet", (await visitor.GetAsync("/login")).Text("#last-choice"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    [Trait(Needs.Name, Needs.Program)]
    public async Task Login_IdpTakesOnlyPost_GetsAFormAndSignsIn(bool wantsSigned)
    {
        string Edit(string xml) =>
            xml.Change("(SingleSignOnService[^>]*)HTTP-Redirect", "$1HTTP-POST")
                .Change("<md:IDPSSODescriptor", $"$0 WantAuthnRequestsSigned='{(wantsSigned ? 1 : 0)}'");
        await using var site = new Site(new(TestIdp.Lund with { EditMetadata = Edit }));
        var visitor = site.Visitor();

        var form = await visitor.GetAsync("/saml/login?returnUrl=/lists");

        Assert.Equal(
            ("Loggar in", $"{TestIdp.Lund.Origin}/sso"),
            (form.Text("h1"), form.Attributes("form", "action").Single())
        );
        var xml = Encoding.UTF8.GetString(
            Convert.FromBase64String(form.Attributes("[name=SAMLRequest]", "value").Single())
        );
        Schemas.Validate(xml);
        Assert.Equal(wantsSigned, xml.Contains("SignatureValue"));
        if (wantsSigned)
        {
            Xmlsec.Verify(xml, TestKeys.Site);
        }

        var request = new SentMessage(new(TestIdp.Lund.Origin), XElement.Parse(xml), null);
        Assert.Equal(
            "/lists",
            (await visitor.PostResponseAsync(TestIdp.Lund.Respond(request, new(), site.Now))).Location
        );
    }

    [Theory]
    [InlineData("https://IdP.lu.se.test:443/a/../Sso%7e%20x?a=1&amp;b")]
    [InlineData("HTTPS://idp.lu.se.test")]
    public async Task Messages_EndpointSpelledOddly_RepeatItAndTheWholeNameId(string location)
    {
        await using var site = new Site(
            new(
                TestIdp.Lund with
                {
                    EditMetadata = xml => Regex.Replace(xml, "Location=(['\"]).*?\\1", $"Location='{location}'"),
                }
            )
        );
        const string NameId = "Format='HTTP://Example.test:80' NameQualifier='q' SPNameQualifier='s' SPProvidedID='p'";
        var visitor = await site.SignInAsync(new() { Assertion = xml => xml.Change("Format=\"[^>]*\"site\"", NameId) });
        var demand = TestIdp.Lund.Message(
            "LogoutRequest",
            "Destination='https://nya.test/saml/slo'",
            site.Now,
            TestIdp.NameId("other")
        );

        var login = await site.Visitor().StartLoginAsync();
        var logout = SentMessage.In((await visitor.SignOutAsync()).Location);
        var answer = SentMessage.In(
            (await visitor.GetAsync(Redirects.Sign(Redirects.Query("SAMLRequest", demand), TestKeys.Idp))).Location
        );

        Assert.All([login, logout, answer], message =>
            Assert.Equal(location.Replace("&amp;", "&"), message.Attribute("Destination"))
        );
        Assert.Equal(
            NameId,
            string.Join(' ', logout.Xml.Element(XName.Get("NameID", TestIdp.AssertionNs))!.Attributes())
                .Replace('"', '\'')
        );
    }

    [Theory]
    [InlineData("windows-1252")]
    [InlineData("iso-8859-15")]
    public async Task Start_SignedMetadataInACodePage_IsRead(string codePage)
    {
        var settings = new SiteSettings();
        var xml =
            $"<?xml version='1.0' encoding='{codePage}'?>{TestIdp.SignedAggregate(TestIdp.Lund with { NameSv = "Växjö €" })}";
        File.WriteAllBytes(
            settings.Folder["signed.xml"],
            CodePagesEncodingProvider.Instance.GetEncoding(codePage)!.GetBytes(xml)
        );
        await using var site = new Site(settings.WithSigned(settings.Folder["signed.xml"]));

        Assert.Equal("Växjö €", site.Get<Federation>().Listed.Single().Name.Sv);
    }

    [Fact]
    public async Task Refresh_FederationRollsItsKey_EitherCertificateInTheFileWillDoAndNoOther()
    {
        var settings = new SiteSettings();
        settings.WithSigned(settings.Folder.Write("signed.xml", TestIdp.SignedAggregate(TestIdp.Lund)));
        settings["Saml:Metadata:0:SigningCertificate"] = settings.Folder.Write(
            "both.pem",
            $"new:\r\n{TestKeys.Other.ExportCertificatePem()}\r\nold:\r\n{TestKeys.Federation.ExportCertificatePem()}"
        );
        await using var site = new Site(settings);
        Task PublishAsync(X509Certificate2 key)
        {
            settings.Folder.Write(
                "signed.xml",
                XmlSecurity.Sign(TestIdp.Aggregate(site.Now.AddDays(1), TestIdp.Uppsala.Metadata), key)
            );
            return site.Get<Federation>().Documents.Single().RefreshAsync(default);
        }

        await Assert.ThrowsAsync<MetadataException>(() => PublishAsync(TestKeys.Idp));
        await site.AcceptsAsync(new());
        await PublishAsync(TestKeys.Other);
        await site.SignInAsync(idp: TestIdp.Uppsala);
    }

    [Fact]
    public async Task Start_ValidUntilNotRequired_StillDemandsTheSignatureAndHonoursOneThatIsThere()
    {
        var settings = new SiteSettings { ["Saml:Metadata:0:RequireValidUntil"] = "false" };
        await using var site = new Site(
            settings.WithSigned(
                settings.Folder.Write("own.xml", XmlSecurity.Sign(TestIdp.Lund.Metadata, TestKeys.Federation))
            )
        );
        await site.AcceptsAsync(new());

        foreach (
            var faulty in new[]
            {
                TestIdp.Lund.Metadata,
                XmlSecurity.Sign(TestIdp.Aggregate(site.Now, TestIdp.Lund.Metadata), TestKeys.Federation),
            }
        )
        {
            settings.Folder.Write("own.xml", faulty);
            await Assert.ThrowsAsync<MetadataException>(() =>
                site.Get<Federation>().Documents.Single().RefreshAsync(default)
            );
        }
    }

    private static TestIdp WithKeyInfo(string content) =>
        TestIdp.Lund with
        {
            EditMetadata = xml => xml.Change("<ds:X509Data>.*</ds:X509Data>", content),
        };

    private static string BareKey(string form, X509Certificate2 rsaKey)
    {
        const string Ds11 = "xmlns='http://www.w3.org/2009/xmldsig11#'";
        var rsa = rsaKey.GetRSAPublicKey()!.ExportParameters(false);
        var modulus = Convert.ToBase64String(form == "rsa" ? rsa.Modulus! : [0, .. rsa.Modulus!]);
        return form switch
        {
            "der" =>
                $"<DEREncodedKeyValue {Ds11}>{Convert.ToBase64String(rsaKey.PublicKey.ExportSubjectPublicKeyInfo())}</DEREncodedKeyValue>",
            "ec" =>
                $"<ds:KeyValue><ECKeyValue {Ds11}><NamedCurve URI='urn:oid:1.2.840.10045.3.1.7'/><PublicKey>{Convert.ToBase64String(TestKeys.Ecdsa.GetPublicKey())}</PublicKey></ECKeyValue></ds:KeyValue>",
            _ =>
                $"<ds:KeyValue><ds:RSAKeyValue><ds:Modulus>{modulus}</ds:Modulus><ds:Exponent>AQAB</ds:Exponent></ds:RSAKeyValue></ds:KeyValue>",
        };
    }
}
