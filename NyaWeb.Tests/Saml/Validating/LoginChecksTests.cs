using System.Text.RegularExpressions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Saml.Validating;

/// <summary>Each case damages one part of a good response, which the IdP then signs.</summary>
public class LoginChecksTests(SharedSite shared) : IClassFixture<SharedSite>
{
    private Site Site => shared.Site;

    [Theory]
    [InlineData("Recipient=\"[^\"]*", "Recipient=\"https://other.test/acs", "WrongRecipient")]
    [InlineData(" Recipient=\"[^\"]*\"", "", "WrongRecipient")]
    [InlineData("<saml:Audience>[^<]*", "<saml:Audience>https://other.test", "WrongRecipient")]
    [InlineData("<saml:AudienceRestriction>.*</saml:AudienceRestriction>", "", "WrongRecipient")]
    [InlineData(
        "</saml:Conditions>",
        "<saml:AudienceRestriction><saml:Audience>urn:other</saml:Audience></saml:AudienceRestriction>$0",
        "WrongRecipient"
    )]
    [InlineData("<saml:Conditions.*</saml:Conditions>", "", "WrongRecipient")]
    [InlineData("InResponseTo=\"[^\"]*", "InResponseTo=\"_another", "NoPendingRequest")]
    [InlineData(" InResponseTo=\"[^\"]*\"", "", "NoPendingRequest")]
    [InlineData("cm:bearer", "cm:holder-of-key", "Malformed")]
    [InlineData("Data NotOnOrAfter=\"[^\"]*\"", "Data", "Malformed")]
    [InlineData("Data NotOnOrAfter=\"[^\"]*", "Data NotOnOrAfter=\"tomorrow", "Malformed")]
    [InlineData("<saml:AuthnStatement.*</saml:AuthnStatement>", "", "Malformed")]
    [InlineData("<saml:Subject>.*</saml:Subject>", "", "Malformed")]
    [InlineData("<saml:Subject>.*</saml:Subject>", "$0$0", "Malformed")]
    [InlineData("</saml:Conditions>", "<saml:Condition/>$0", "Malformed")]
    [InlineData("Version=\"2.0\"", "Version=\"1.1\"", "Malformed")]
    [InlineData("<saml:Issuer>[^<]*", "<saml:Issuer>https://idp.uu.se.test/idp", "WrongIssuer")]
    [InlineData("SessionIndex=", "SessionNotOnOrAfter=\"2020-01-01T00:00:00Z\" $0", "OutsideValidity")]
    [InlineData("IssueInstant=\"[^\"]*", "IssueInstant=\"2999-01-01T00:00:00Z", "OutsideValidity")]
    public async Task Post_DamagedAssertion_IsRefused(string pattern, string replacement, string cause) =>
        await Site.RefusesAsync(new() { Assertion = xml => xml.Change(pattern, replacement) }, cause);

    [Theory]
    [InlineData("Destination=\"[^\"]*", "Destination=\"https://other.test/acs", "WrongRecipient")]
    [InlineData("<saml:Issuer>[^<]*", "<saml:Issuer>https://idp.uu.se.test/idp", "WrongIssuer")]
    [InlineData("<samlp:Status>.*</samlp:Status>", "", "Malformed")]
    [InlineData("<saml:Assertion .*</saml:Assertion>", "", "Malformed")]
    [InlineData("Version=\"2.0\"", "Version=\"2.1\"", "Malformed")]
    [InlineData("^", "<!DOCTYPE a [<!ENTITY b 'c'>]>", "Malformed")]
    [InlineData("$", "<second/>", "Malformed")]
    [InlineData("o=LU<", "o=UU<", "BadSignature")]
    public async Task Post_DamagedEnvelope_IsRefused(string pattern, string replacement, string cause) =>
        await Site.RefusesAsync(new() { Response = xml => xml.Change(pattern, replacement) }, cause);

    [Theory]
    [InlineData("</saml:Conditions>", "<saml:OneTimeUse/><saml:ProxyRestriction Count=\"0\"/>$0")]
    [InlineData("(NotBefore=\"[^Z]*)Z", "$1.1234567Z")]
    [InlineData("(Data NotOnOrAfter=\"[^Z]*)Z", "$1.123456789+00:00")]
    [InlineData(
        "</saml:AttributeStatement>",
        "<saml:Attribute Name=\"eduPersonEntitlement\"><saml:AttributeValue/></saml:Attribute>$0"
    )]
    [InlineData("<saml:NameID.*</saml:NameID>", "")]
    [InlineData("<saml:Audience>", "<saml:Audience>urn:other</saml:Audience>$0")]
    [InlineData("<saml:SubjectConfirmation ", "<saml:SubjectConfirmation Method=\"urn:other\"/>$0")]
    public async Task Post_UnusualButValidAssertion_IsAccepted(string pattern, string replacement) =>
        await Site.AcceptsAsync(new() { Assertion = xml => xml.Change(pattern, replacement) });

    [Theory]
    [InlineData("Conditions NotBefore", 179, true)]
    [InlineData("Conditions NotBefore", 181, false)]
    [InlineData("Z\" NotOnOrAfter", -179, true)]
    [InlineData("Z\" NotOnOrAfter", -180, false)]
    [InlineData("Data NotOnOrAfter", -179, true)]
    [InlineData("Data NotOnOrAfter", -180, false)]
    public async Task Post_ClocksDiffer_ThreeMinutesAreAllowed(string attribute, int seconds, bool isAccepted)
    {
        var login = new Login
        {
            Assertion = xml =>
                xml.Change($"{attribute}=\"[^\"]*", $"{attribute}=\"{TestIdp.Time(Site.Now.AddSeconds(seconds))}"),
        };

        await (isAccepted ? Site.AcceptsAsync(login) : Site.RefusesAsync(login, "OutsideValidity"));
    }

    [Fact]
    public async Task Post_SignedEnvelopeWithoutDestination_IsRefused() =>
        await Site.RefusesAsync(
            new() { Response = xml => TestIdp.Lund.Sign(xml.Change("Destination=\"[^\"]*\"", "")) },
            "WrongRecipient"
        );

    [Fact]
    public async Task Post_ByteOrderMarkAndBase64WithLineBreaks_IsAccepted()
    {
        var visitor = Site.Visitor();
        var encoded = Regex.Replace(
            Visitor.Base64($"\uFEFF<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{await visitor.FetchResponseAsync()}"),
            ".{76}",
            "$0\r\n"
        );

        Assert.Equal(
            "/me",
            (await visitor.PostAsync("/saml/acs", ("SAMLResponse", encoded), ("RelayState", ""))).Location
        );
    }

    [Fact]
    public async Task Post_DefaultNamespace_IsAccepted() =>
        await Site.AcceptsAsync(
            new()
            {
                Assertion = xml => xml.Replace("<saml:", "<").Replace("</saml:", "</").Replace("xmlns:saml", "xmlns"),
            }
        );

    [Fact]
    public async Task Post_IndentedTargetedId_IsTheUserId()
    {
        var visitor = await Site.SignInAsync(
            new()
            {
                User = "a@b",
                Attributes = Login.Attribute(
                    "urn:oid:1.3.6.1.4.1.5923.1.1.1.10",
                    "\n    <saml:NameID>opaque</saml:NameID>\n  "
                ),
            }
        );

        Assert.Equal("opaque", (await visitor.MeAsync())["userId"].Text());
    }

    [Fact]
    public async Task Post_CommentInsideTheUserId_DoesNotCutIt()
    {
        var visitor = await Site.SignInAsync(
            new()
            {
                Assertion = xml => xml.Change("lova@lu.se", "rektor@lu.se.other.test"),
                Response = xml => xml.Change("rektor@lu.se", "$0<!---->"),
            }
        );

        Assert.Equal("name-of-lova", (await visitor.MeAsync())["userId"].Text());
    }

    [Fact]
    public async Task Post_AttributesNamedAsOurClaims_GrantNothing()
    {
        var visitor = await Site.SignInAsync(
            Login.With() with
            {
                Attributes =
                    Login.Attribute(System.Security.Claims.ClaimTypes.Role, "base")
                    + Login.Attribute("role", "base")
                    + Login
                        .Attribute("urn:other", Login.Lund)
                        .Replace(" Name=", " FriendlyName=\"eduPersonEntitlement\" Name="),
            }
        );

        Assert.Equal(403, (await visitor.GetAsync("/applicants")).Status);
    }

    [Fact]
    public async Task Post_EntitlementsUnderAllThreeNames_AreAllRead()
    {
        var visitor = await Site.SignInAsync(
            Login.With(Login.Lund[0]) with
            {
                Attributes =
                    Login.Attribute("urn:mace:dir:attribute-def:eduPersonEntitlement", Login.Lund[1])
                    + Login.Attribute("eduPersonEntitlement", Login.Lund[2]),
            }
        );

        Assert.Equal(
            """{"userId":"lova@lu.se","displayName":"Lova Lund","identityProvider":"https://idp.lu.se.test/idp","roles":["base","department"],"university":"LU","departments":["3011","4500"],"ignored":[]}""",
            (await visitor.GetAsync("/api/me")).Body
        );
    }

    [Fact]
    public async Task Post_NothingIdentifiesTheUser_IsRefusedWithTheIdpsHelp()
    {
        var reply = await Site.RefusesAsync(
            new()
            {
                Assertion = xml => xml.Change("<saml:NameID.*</saml:NameID>", "").Change("lova@lu.se", "lova@uu.se"),
            },
            "NoUserId"
        );

        Assert.Contains("code=IDENTIFICATION_FAILURE", reply.Attributes(".help a", "href")[0]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Post_ErrorStatus_TellsWhatTheIdpSaid(bool isSigned)
    {
        const string Error = """
            <samlp:Status><samlp:StatusCode Value="urn:oasis:names:tc:SAML:2.0:status:Responder"><samlp:StatusCode Value="urn:oasis:names:tc:SAML:2.0:status:AuthnFailed"/></samlp:StatusCode>
            <samlp:StatusMessage>Account &lt;b>locked</samlp:StatusMessage></samlp:Status>
            """;
        string Fail(string xml) => xml.Change("<samlp:Status>.*</saml:Assertion>", Error);

        var reply = await Site.RefusesAsync(
            new() { Response = xml => isSigned ? TestIdp.Lund.Sign(Fail(xml)) : Fail(xml) },
            "IdentityProviderError"
        );

        Assert.Contains("Responder AuthnFailed Account <b>locked", reply.Text());
        Assert.Equal(
            $"https://idp.lu.se.test/help?code=AUTHENTICATION_FAILURE&ts={Site.Now.ToUnixTimeSeconds()}&rp=https%3A%2F%2Fnya.test%2Fsaml%2Fmetadata&tid={reply.Text("#reference")}&ctx=IdentityProviderError",
            reply.Attributes(".help a", "href")[0]
        );
    }
}
