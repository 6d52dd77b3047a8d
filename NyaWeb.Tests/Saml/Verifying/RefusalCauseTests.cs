using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Saml.Verifying;

/// <summary>What is refused on purpose is called by its name, on the page and in the log.</summary>
public class RefusalCauseTests(SharedSite shared) : IClassFixture<SharedSite>
{
    private const string Inclusive = "http://www.w3.org/TR/2001/REC-xml-c14n-20010315";
    private const string Pss = "http://www.w3.org/2007/05/xmldsig-more#sha256-rsa-MGF1";
    private const string Sha1 = "http://www.w3.org/2000/09/xmldsig#rsa-sha1";

    [Theory]
    [InlineData("CanonicalizationMethod", Inclusive, "UnsupportedAlgorithm")]
    [InlineData("Transform", Inclusive, "UnsupportedAlgorithm")]
    [InlineData("SignatureMethod", Pss, "UnsupportedAlgorithm")]
    [InlineData("SignatureMethod", Xmlsec.More + "hmac-sha256", "UnsupportedAlgorithm")]
    [InlineData("SignatureMethod", Sha1, "WeakAlgorithm")]
    public async Task Post_AlgorithmThatWeRefuse_IsNamed(string element, string algorithm, string cause)
    {
        var login = new Login
        {
            Protect = xml => TestIdp.Lund.Sign(xml).Change($"(.*<{element} Algorithm=\")[^\"]*", $"${{1}}{algorithm}"),
        };

        var reply = await shared.Site.RefusesAsync(login, cause);

        Assert.Contains(algorithm, LineOf(reply));
        Assert.Contains(
            "-TargetIdentifier 'https://nya.test/saml/metadata' -SignatureAlgorithm",
            reply.Text("#algorithms")
        );
    }

    [Fact]
    [Trait(Needs.Name, Needs.Program)]
    public async Task Post_Sha1InsideTheEncryption_IsNamedOnlyInTheLog()
    {
        var login = new Login
        {
            Protect = xml => XmlSecurity.Encrypt(new Xmlsec { Method = Sha1 }.Sign(xml, TestKeys.Idp), TestKeys.Site),
        };

        var reply = await shared.Site.RefusesAsync(login, "Undecryptable");

        Assert.Contains(Sha1, LineOf(reply));
        Assert.Contains("HashAlgorithm", reply.Text("#algorithms"));
    }

    [Theory]
    [InlineData(
        "(<saml:Audience>)[^<]*",
        "${1}urn:other",
        "Audience should be 'https://nya.test/saml/metadata', but is 'urn:other'"
    )]
    [InlineData(
        "Recipient=\"https",
        "Recipient=\"http",
        "should be 'https://nya.test/saml/acs', but is 'http://nya.test/saml/acs'"
    )]
    [InlineData("/idp<", "/idp/<", "should be 'https://idp.lu.se.test/idp', but is 'https://idp.lu.se.test/idp/'")]
    [InlineData("NotBefore=\"[^\"]*", "NotBefore=\"2999-01-01T00:00:00Z", "valid from 2999-01-01 00:00:00Z until")]
    [InlineData("<saml:NameID.*</saml:NameID>(.*)@lu.se", "$1@uu.se", "ids is 'uu.se', and the IdP's is 'lu.se'")]
    public async Task Post_WrongValue_IsLoggedBesideTheExpected(string pattern, string replacement, string logged)
    {
        var reply = await shared
            .Site.Visitor()
            .TrySignInAsync(new() { Assertion = xml => xml.Change(pattern, replacement) });

        Assert.Contains(logged, LineOf(reply));
        Assert.DoesNotContain("lova", LineOf(reply));
    }

    [Fact]
    public async Task Post_BadSignature_TellsAnotherKeyFromAnAlteredMessage()
    {
        var otherKey = await shared.Site.RefusesAsync(new() { Protect = TestIdp.Uppsala.Sign }, "BadSignature");
        var altered = await shared.Site.RefusesAsync(
            new() { Response = xml => xml.Change("Lova", "Nova") },
            "BadSignature"
        );

        Assert.Matches($"{Fingerprint(TestKeys.Other)}.*{Fingerprint(TestKeys.Idp)}", LineOf(otherKey));
        Assert.Contains("altered after it was signed", LineOf(altered));
    }

    private static string Fingerprint(X509Certificate2 key) => key.GetCertHashString(HashAlgorithmName.SHA256);

    private string LineOf(Reply reply) =>
        shared.Site.Log.Split('\n').Single(line => line.Contains(reply.Text("#reference")));
}
