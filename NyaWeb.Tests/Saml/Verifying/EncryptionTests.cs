using System.Text.RegularExpressions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Saml.Verifying;

public class EncryptionTests(SharedSite shared) : IClassFixture<SharedSite>
{
    private Site Site => shared.Site;

    [Theory]
    [InlineData(Xmlsec.Enc11 + "aes128-gcm")]
    [InlineData(Xmlsec.Enc11 + "aes192-gcm")]
    [InlineData(Xmlsec.Enc11 + "aes256-gcm")]
    [InlineData(Xmlsec.Enc + "aes128-cbc")]
    [InlineData(Xmlsec.Enc + "aes256-cbc")]
    [Trait(Needs.Name, Needs.Program)]
    public async Task Post_EncryptedByXmlsec_IsAccepted(string cipher) =>
        await Site.AcceptsAsync(
            new() { Protect = xml => Xmlsec.Encrypt(TestIdp.Lund.Sign(xml), TestKeys.Site, cipher) }
        );

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Post_UnsignedAssertionInASignedEnvelope_IsAccepted(bool keyBeside) =>
        await Site.AcceptsAsync(
            new()
            {
                Protect = xml => XmlSecurity.Encrypt(xml, TestKeys.Site, keyBeside: keyBeside),
                Response = TestIdp.Lund.Sign,
            }
        );

    [Fact]
    public async Task Post_PlaintextUsesAPrefixDeclaredOutsideIt_IsAccepted() =>
        await Site.AcceptsAsync(
            new()
            {
                Protect = xml =>
                    XmlSecurity.Encrypt(TestIdp.Lund.Sign(xml).Change(" xmlns:saml=\"[^\"]*\"", ""), TestKeys.Site),
            }
        );

    [Theory]
    [InlineData(Xmlsec.Enc + "tripledes-cbc", Xmlsec.Enc + "rsa-oaep-mgf1p")]
    [InlineData(Xmlsec.Enc + "aes128-cbc", Xmlsec.Enc + "rsa-1_5")]
    [Trait(Needs.Name, Needs.Program)]
    public async Task Post_WeakEncryption_IsRefused(string cipher, string transport) =>
        await Site.RefusesAsync(
            new() { Protect = xml => Xmlsec.Encrypt(TestIdp.Lund.Sign(xml), TestKeys.Site, cipher, transport) },
            "WeakAlgorithm"
        );

    [Fact]
    [Trait(Needs.Name, Needs.Program)]
    public async Task Post_AnyFailureInsideTheEncryption_GivesTheSamePage()
    {
        string Encrypt(string xml) => XmlSecurity.Encrypt(xml, TestKeys.Site);
        Func<string, string>[] faults =
        [
            xml => XmlSecurity.Encrypt(TestIdp.Lund.Sign(xml), TestKeys.Other),
            xml => Encrypt(TestIdp.Lund.Sign(xml)).Change("(</ds:KeyInfo>.*<x:CipherValue>).{8}", "$1AAAAAAAA"),
            xml =>
                Xmlsec
                    .Encrypt(TestIdp.Lund.Sign(xml), TestKeys.Site, Xmlsec.Enc + "aes128-cbc")
                    .Change("(</KeyInfo>.*<CipherValue>).{4}", "$1AAAA"),
            xml =>
                Encrypt(TestIdp.Lund.Sign(xml))
                    .Change("(</ds:KeyInfo>.*)<x:CipherValue>.*</x:CipherValue>", "$1<x:CipherReference URI='#a'/>"),
            _ => Encrypt("<not-closed>"),
            _ => Encrypt(TestIdp.NameId("lova")),
            xml =>
                Encrypt(
                    TestIdp
                        .Lund.Sign(xml)
                        .Change(
                            "Lova Lund",
                            string.Concat(Enumerable.Repeat("<a>", 70).Concat(Enumerable.Repeat("</a>", 70)))
                        )
                ),
            xml => Encrypt(xml),
            xml => Encrypt(TestIdp.Uppsala.Sign(xml)),
            xml =>
                Encrypt(new Xmlsec { Method = "http://www.w3.org/2000/09/xmldsig#rsa-sha1" }.Sign(xml, TestKeys.Idp)),
        ];

        HashSet<string> pages = [];
        foreach (var fault in faults)
        {
            var reply = await Site.RefusesAsync(new() { Protect = fault }, "Undecryptable");
            pages.Add($"{reply.Status} {Regex.Replace(reply.Body, reply.Text("#reference"), "")}");
        }

        Assert.Single(pages);
    }

    [Fact]
    public async Task Post_EncryptedNameId_IsRead()
    {
        var visitor = await Site.SignInAsync(
            new()
            {
                User = "a@b",
                Assertion = xml =>
                    xml.Change(
                        "<saml:NameID.*</saml:NameID>",
                        XmlSecurity.Encrypt(TestIdp.NameId("hidden"), TestKeys.Site, "EncryptedID")
                    ),
            }
        );

        Assert.Equal("name-of-hidden", (await visitor.MeAsync())["userId"].Text());
    }

    [Fact]
    public async Task Post_WhileOurKeyIsRolled_EitherKeyDecrypts()
    {
        await using var site = new Site(new SiteSettings().WithKeys(TestKeys.Ecdsa, TestKeys.Other, TestKeys.Site));

        await site.AcceptsAsync(new() { Protect = xml => XmlSecurity.Encrypt(TestIdp.Lund.Sign(xml), TestKeys.Site) });
        await site.AcceptsAsync(new() { Protect = xml => XmlSecurity.Encrypt(TestIdp.Lund.Sign(xml), TestKeys.Other) });
    }
}
