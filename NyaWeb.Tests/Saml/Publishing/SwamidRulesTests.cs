using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Xml.Linq;
using NyaWeb.Saml.Publishing;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Saml.Publishing;

public class SwamidRulesTests
{
    private static readonly X509Certificate2 Good = Certificate(RSA.Create(4096), days: 400);

    [Fact]
    [Trait(Needs.Name, Needs.Program)]
    public async Task Check_WithTheCodeOfConductAndSirtfi_HasNoRemark()
    {
        await using var site = new Site(Fit());

        var metadata = (await site.Visitor().GetAsync("/saml/metadata")).Body;

        Assert.Empty(site.Get<SwamidRules>().Check());
        Schemas.Validate(metadata);
        Assert.Equal(
            ["subject-id", Refeds.CodeOfConductV2, Refeds.Sirtfi, Refeds.Sirtfi2],
            XElement
                .Parse(metadata)
                .Descendants(XName.Get("AttributeValue", TestIdp.AssertionNs))
                .Select(value => value.Value)
        );
    }

    [Theory]
    [InlineData("Operator:Sirtfi", null, true, "demands Sirtfi")]
    [InlineData("Saml:BaseUrl", "http://nya.test", true, "6.1.15")]
    [InlineData("Saml:EntityId", "ftp://nya.test/sp", true, "6.1.7")]
    [InlineData("Saml:EntityId", "urn:nya", false, "6.1.7")]
    [InlineData("Operator:LogoUrl", "http://nya.test/logo.png", true, "6.1.13")]
    [InlineData("Operator:SecurityEmail", null, false, "another address")]
    [InlineData("Operator:EntityCategories", Refeds.CodeOfConductV1, false, "v1")]
    [InlineData(
        "Operator:DescriptionEn",
        "ååååååååååååååååååååååååååååååååååååååååååååååååååååååååååååååååååååååå",
        false,
        "142 bytes"
    )]
    public async Task Check_SettingThatBreaksARule_IsRemarkedOn(
        string setting,
        string? value,
        bool isError,
        string text
    )
    {
        var settings = Fit();
        settings[setting] = value;
        await using var site = new Site(settings);

        Assert.Contains(site.Get<SwamidRules>().Check(), remark =>
            remark.IsError == isError && remark.Text.Contains(text)
        );
    }

    [Fact]
    public async Task Check_KeysThatAreOldOrSmall_AreRemarkedOn()
    {
        var keys = new[]
        {
            Good,
            TestKeys.Ecdsa,
            Certificate(RSA.Create(2048), days: 9000),
            Certificate(Good.GetRSAPrivateKey()!, days: 80),
        };
        await using var site = new Site(Fit().WithKeys(keys));

        Assert.Collection(
            site.Get<SwamidRules>().Check().Select(remark => remark.ToString()),
            remark => Assert.Matches("Keys:1 has expired.*refuses", remark),
            remark => Assert.Contains("Keys:1 has 256 bits, and 384", remark),
            remark => Assert.Contains("Keys:2 has 2048 bits, and 4096", remark),
            remark => Assert.Contains("Keys:2 is valid after 2030", remark),
            remark => Assert.Matches("Keys:3 expires within 90 days.*warns", remark)
        );
    }

    private static SiteSettings Fit() =>
        new SiteSettings
        {
            ["Operator:SecurityEmail"] = "csirt@example.org",
            ["Operator:EntityCategories"] = Refeds.CodeOfConductV2,
            ["Operator:Sirtfi"] = "true",
        }.WithKeys(Good);

    private static X509Certificate2 Certificate(RSA key, int days) =>
        new CertificateRequest("CN=test", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1).CreateSelfSigned(
            DateTimeOffset.UtcNow,
            DateTimeOffset.UtcNow.AddDays(days)
        );
}
