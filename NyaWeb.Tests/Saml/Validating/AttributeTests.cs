using System.Security.Cryptography.X509Certificates;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Saml.Validating;

public class AttributeTests(SharedSite shared) : IClassFixture<SharedSite>
{
    [Fact]
    public async Task Post_EntitlementsInAnEncryptedAttribute_Count() =>
        await shared.Site.AcceptsAsync(EncryptedTo(TestKeys.Site));

    [Fact]
    public async Task Post_EncryptedAttributeThatCannotBeOpened_IsRefusedRatherThanLost() =>
        await shared.Site.RefusesAsync(EncryptedTo(TestKeys.Other), "Undecryptable");

    [Fact]
    public async Task Post_Over64EncryptedAttributes_IsRefused() =>
        await shared.Site.RefusesAsync(EncryptedTo(TestKeys.Site, copies: 65), "TooLarge");

    [Theory]
    [InlineData("Scope='lu.se'>anna", "anna@lu.se")]
    [InlineData("Scope='uu.se'>anna", "name-of-lova")]
    [InlineData("Scope='lu.se'>anna@uu.se", "name-of-lova")]
    [InlineData("Scope='lu.se'>anna@lu.se", "anna@lu.se")]
    [InlineData("Scope='lu.se'>", "name-of-lova")]
    public async Task Post_ScopeInAnXmlAttribute_IsHeldToTheIdpsScopes(string value, string userId)
    {
        var visitor = await shared.Site.SignInAsync(
            new() { Assertion = xml => xml.Change(">lova@lu.se", $" {value}") }
        );

        Assert.Equal(userId, (await visitor.MeAsync())["userId"].Text());
    }

    private static Login EncryptedTo(X509Certificate2 key, int copies = 1)
    {
        var encrypted = XmlSecurity.Encrypt(
            Login.Attribute(Login.EntitlementName, Login.Lund),
            key,
            "EncryptedAttribute"
        );
        return new() { Entitlements = [], Attributes = string.Concat(Enumerable.Repeat(encrypted, copies)) };
    }
}
