using System.Text.RegularExpressions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Saml.Verifying;

public class SignatureTests(SharedSite shared) : IClassFixture<SharedSite>
{
    private const string Assertion = "<saml:Assertion .*</saml:Assertion>";

    private Site Site => shared.Site;

    [Fact]
    public async Task Post_Unsigned_IsRefused() =>
        await Site.RefusesAsync(new() { Protect = xml => xml }, "BadSignature");

    [Fact]
    public async Task Post_OnlyTheEnvelopeSigned_IsAccepted() =>
        await Site.AcceptsAsync(new() { Protect = xml => xml, Response = TestIdp.Lund.Sign });

    [Fact]
    public async Task Post_BothSigned_IsAccepted() => await Site.AcceptsAsync(new() { Response = TestIdp.Lund.Sign });

    [Fact]
    public async Task Post_SignedByAnotherIdpOfTheFederation_IsRefused() =>
        await Site.RefusesAsync(new() { Protect = TestIdp.Uppsala.Sign }, "BadSignature");

    [Fact]
    public async Task Post_GoodAssertionInABadlySignedEnvelope_IsRefused() =>
        await Site.RefusesAsync(new() { Response = TestIdp.Uppsala.Sign }, "BadSignature");

    [Fact]
    public async Task Post_AnotherIdpAnswersTheRequest_IsRefused()
    {
        var visitor = Site.Visitor();
        var response = TestIdp.Uppsala.Respond(await visitor.StartLoginAsync(TestIdp.Lund), new(), Site.Now);

        await Site.RefusedAsync(visitor, await visitor.PostResponseAsync(response), "WrongIssuer");
    }

    /// <summary>Signature wrapping: {real} is the signed assertion, {sig} its signature, and {open}…{close} a forged one with the same ID.</summary>
    [Theory]
    [InlineData("{open}{close}{real}", "Malformed")]
    [InlineData("{real}{open}{close}", "Malformed")]
    [InlineData("{open}{real}{close}", "BadSignature")]
    [InlineData("{open}{sig}{close}", "BadSignature")]
    [InlineData("{open}{sig}<saml:Advice>{real}</saml:Advice>{close}", "BadSignature")]
    [InlineData("<samlp:Extensions>{real}</samlp:Extensions>{open}{sig}{close}", "BadSignature")]
    [InlineData("<samlp:Extensions>{real}</samlp:Extensions>{open}{close}", "BadSignature")]
    public async Task Post_WrappedSignature_IsRefused(string layout, string cause) =>
        await Site.RefusesAsync(
            Login.With($"{Login.G}department:o=LU") with
            {
                Response = xml =>
                {
                    var real = Regex.Match(xml, Assertion, RegexOptions.Singleline).Value;
                    var signature = Regex.Match(real, "<Signature .*</Signature>", RegexOptions.Singleline).Value;
                    var forged = real.Replace("department:", "base:").Split(signature);
                    return xml.Replace(
                        real,
                        layout
                            .Replace("{open}", forged[0])
                            .Replace("{close}", forged[1])
                            .Replace("{sig}", signature)
                            .Replace("{real}", real)
                    );
                },
            },
            cause
        );

    [Fact]
    public async Task Post_AttributesHiddenInsideTheSignature_AreNotRead()
    {
        var hidden =
            $"<Object><saml:AttributeStatement>{Login.Attribute(Login.EntitlementName, Login.Lund)}</saml:AttributeStatement></Object></Signature>";
        var visitor = await Site.SignInAsync(
            Login.With() with
            {
                Response = xml => xml.Change("</Signature>", hidden),
            }
        );

        Assert.Empty((await visitor.MeAsync())["roles"].Strings());
    }

    [Theory]
    [InlineData("http://www.w3.org/2000/09/xmldsig#rsa-sha1", Xmlsec.Enc + "sha256")]
    [InlineData(Xmlsec.More + "rsa-sha256", "http://www.w3.org/2000/09/xmldsig#sha1")]
    [Trait(Needs.Name, Needs.Program)]
    public async Task Post_WeakSignatureOrDigest_IsRefused(string method, string digest) =>
        await Site.RefusesAsync(
            new() { Protect = xml => new Xmlsec { Method = method, Digest = digest }.Sign(xml, TestKeys.Idp) },
            "WeakAlgorithm"
        );

    /// <summary>Newer builds of xmlsec1 have no MD5, so only the name is changed. The cause shows what was refused.</summary>
    [Fact]
    public async Task Post_Md5Digest_IsRefusedBeforeItIsComputed() =>
        await Site.RefusesAsync(
            new() { Protect = xml => TestIdp.Lund.Sign(xml).Change($"{Xmlsec.Enc}sha256", $"{Xmlsec.More}md5") },
            "WeakAlgorithm"
        );

    [Theory]
    [InlineData("rsa-sha256", Xmlsec.Enc + "sha256")]
    [InlineData("rsa-sha384", Xmlsec.More + "sha384")]
    [InlineData("rsa-sha512", Xmlsec.Enc + "sha512")]
    [InlineData("ecdsa-sha256", Xmlsec.Enc + "sha256")]
    [InlineData("ecdsa-sha384", Xmlsec.More + "sha384")]
    [InlineData("ecdsa-sha512", Xmlsec.Enc + "sha512")]
    [Trait(Needs.Name, Needs.Program)]
    public async Task Post_SignedByXmlsecWithAnyOfSeveralPublishedKeys_IsAccepted(string method, string digest)
    {
        await using var site = new Site(
            new(TestIdp.Lund with { Keys = [TestKeys.Rsa(1024), TestKeys.Other, TestKeys.Ecdsa, TestKeys.Idp] })
        );
        var key = method.StartsWith("ecdsa", StringComparison.Ordinal) ? TestKeys.Ecdsa : TestKeys.Idp;

        await site.AcceptsAsync(
            new() { Protect = xml => new Xmlsec { Method = Xmlsec.More + method, Digest = digest }.Sign(xml, key) }
        );
    }

    [Fact]
    [Trait(Needs.Name, Needs.Program)]
    public async Task Post_InclusiveNamespacesAndCarriageReturns_IsAccepted()
    {
        var xmlsec = new Xmlsec { InclusivePrefixes = "xs" };

        await Site.AcceptsAsync(
            new()
            {
                Assertion = xml =>
                    xml.Change(" ID=", " xmlns:xs=\"http://www.w3.org/2001/XMLSchema\" ID=")
                        .Change("Lova Lund", "Lova&#13;\nLund")
                        .Change("index-1", "a&#9;&#10;b"),
                Protect = xml => xmlsec.Sign(xml, TestKeys.Idp),
                Response = xml => xmlsec.Sign(xml, TestKeys.Idp),
            }
        );
    }

    [Fact]
    public async Task Post_WeakKeyBesideAGoodOne_DoesNotVerify()
    {
        var idp = TestIdp.Lund with { Keys = [TestKeys.Rsa(1024), TestKeys.Idp] };
        await using var site = new Site(new(idp));

        await site.RefusesAsync(new(), "BadSignature", idp);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1024)]
    public async Task Login_IdpWithoutAUsableKey_IsRefused(int bits)
    {
        await using var site = new Site(new(TestIdp.Lund with { Keys = bits == 0 ? [] : [TestKeys.Rsa(bits)] }));
        var visitor = site.Visitor();

        await site.RefusedAsync(visitor, await visitor.GetAsync("/saml/login"), "NoUsableKey");
    }

    [Fact]
    public async Task Get_ResponseByRedirect_IsRefused()
    {
        var visitor = Site.Visitor();
        var query = Uri.EscapeDataString(SentMessage.Deflate(await visitor.FetchResponseAsync()));

        await Site.RefusedAsync(visitor, await visitor.GetAsync($"/saml/acs?SAMLResponse={query}"), "NoPendingRequest");
    }
}
