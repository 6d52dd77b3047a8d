using System.Security.Cryptography.X509Certificates;
using System.Xml.Linq;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Saml.Publishing;

public class OwnMetadataTests
{
    [Fact]
    [Trait(Needs.Name, Needs.Program)]
    public async Task Get_WithTheOperatorsSettings_MeetsTheSchemasAndSwamidsRules()
    {
        await using var site = new Site(
            new SiteSettings
            {
                ["Saml:EntityId"] = "urn:example:nya",
                ["Operator:Name"] = "Myndigheten & <Co>",
                ["Operator:NameEn"] = "The Agency",
                ["Operator:SupportEmail"] = "support@example.org",
                ["Operator:TechnicalEmail"] = "drift@example.org",
                ["Operator:ServiceName"] = "NyA-webben",
                ["Operator:PrivacyUrl"] = "https://example.org/gdpr",
                ["Operator:EntityCategories"] = "https://refeds.org/category/code-of-conduct/v2",
            }.WithKeys(TestKeys.Site, TestKeys.Other)
        );

        var reply = await site.Visitor().GetAsync("/saml/metadata");

        Schemas.Validate(reply.Body);
        Assert.StartsWith("application/samlmetadata+xml", reply.Header("Content-Type"));
        var entity = XElement.Parse(reply.Body);
        string[] Values(string name) => [.. All(entity, name).Select(element => element.Value)];
        Assert.Equal("urn:example:nya", entity.Attribute("entityID")!.Value);
        Assert.All(
            [
                "DisplayName",
                "Description",
                "InformationURL",
                "PrivacyStatementURL",
                "OrganizationName",
                "OrganizationDisplayName",
                "OrganizationURL",
                "ServiceName",
                "Logo",
            ],
            name =>
                Assert.Equal(
                    ["sv", "en"],
                    All(entity, name).Select(element => element.Attribute(XNamespace.Xml + "lang")!.Value)
                )
        );
        Assert.Equal(["Myndigheten & <Co>", "The Agency"], Values("OrganizationName"));
        Assert.Equal(["NyA-webben", "NyA-webben"], Values("DisplayName"));
        Assert.Equal(["https://example.org/gdpr", "https://example.org/gdpr"], Values("PrivacyStatementURL"));
        Assert.Equal(["https://nya.test/logo.svg", "https://nya.test/logo.svg"], Values("Logo"));
        Assert.Equal(["subject-id", "https://refeds.org/category/code-of-conduct/v2"], Values("AttributeValue"));
        Assert.Equal(
            [
                "administrative mailto:support@example.org",
                "technical mailto:drift@example.org",
                "support mailto:support@example.org",
                "other mailto:support@example.org",
            ],
            All(entity, "ContactPerson")
                .Select(contact => $"{contact.Attribute("contactType")!.Value} {contact.Elements().Last().Value}")
        );
        Assert.Equal(
            [
                "https://nya.test/saml/login",
                "https://nya.test/saml/slo",
                "https://nya.test/saml/slo",
                "https://nya.test/saml/slo/soap",
                "https://nya.test/saml/acs",
            ],
            entity.Descendants().Attributes("Location").Select(location => location.Value)
        );
        Assert.Equal(
            ["eduPersonPrincipalName", "displayName", "eduPersonEntitlement"],
            All(entity, "RequestedAttribute").Attributes("FriendlyName").Select(name => name.Value)
        );
        Assert.Equal(
            [
                ("signing", TestKeys.Other.Thumbprint),
                ("signing", TestKeys.Site.Thumbprint),
                ("encryption", TestKeys.Site.Thumbprint),
            ],
            Keys(entity).Select(key => (key.Use, key.Certificate.Thumbprint))
        );
        Assert.EndsWith("gcm", All(entity, "EncryptionMethod").First().Attribute("Algorithm")!.Value);
    }

    [Fact]
    [Trait(Needs.Name, Needs.Program)]
    public async Task Start_WithoutKeys_MakesOnePrivatePairAndKeepsIt()
    {
        await using var site = new Site(new SiteSettings().WithKeys());
        var first = (await site.Visitor().GetAsync("/saml/metadata")).Body;

        await site.RestartAsync();

        Schemas.Validate(first);
        Assert.Equal(first, (await site.Visitor().GetAsync("/saml/metadata")).Body);
        Assert.All(Keys(XElement.Parse(first)), key => Assert.Equal(4096, key.Certificate.GetRSAPublicKey()!.KeySize));
        Assert.Equal(
            UnixFileMode.UserRead | UnixFileMode.UserWrite,
            new FileInfo(site.Settings.Folder["data/keys/saml-v1.pem"]).UnixFileMode
        );
    }

    private static IEnumerable<XElement> All(XElement entity, string name) =>
        entity.Descendants().Where(element => element.Name.LocalName == name);

    private static IEnumerable<(string Use, X509Certificate2 Certificate)> Keys(XElement entity) =>
        All(entity, "KeyDescriptor")
            .Select(key =>
                (
                    key.Attribute("use")!.Value,
                    X509CertificateLoader.LoadCertificate(Convert.FromBase64String(key.Value))
                )
            );
}
