using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Saml.Validating;

public class AssuranceTests
{
    private const string Mfa = "https://refeds.org/profile/mfa";
    private const string Level = "http://www.swamid.se/policy/assurance/al";

    [Fact]
    [Trait(Needs.Name, Needs.Program)]
    public async Task Login_MfaRequired_AsksForItExactlyAndHoldsTheIdpToIt()
    {
        await using var site = new Site(new() { ["Saml:RequireMfa"] = "true" });

        var request = await site.Visitor().StartLoginAsync();
        var context = request.Xml.Elements().Single(element => element.Name.LocalName == "RequestedAuthnContext");
        Assert.Equal((Mfa, "exact"), (context.Value, context.Attribute("Comparison")!.Value));
        Schemas.Validate(request.Xml.ToString());

        await site.AcceptsAsync(new() { Assertion = xml => xml.Change("urn:[^<]*:Password", Mfa) });
        var reply = await site.RefusesAsync(new(), "MfaRequired");
        Assert.Matches(
            $"code=AUTHENTICATION_FAILURE.*ctx={Uri.EscapeDataString(Mfa)}$",
            reply.Attributes(".help a", "href")[0]
        );
        await site.RefusesAsync(
            new()
            {
                Response = xml =>
                    xml.Change(
                        "Success\"/>",
                        "Responder\"><samlp:StatusCode Value=\"urn:oasis:names:tc:SAML:2.0:status:NoAuthnContext\"/></samlp:StatusCode>"
                    ),
            },
            "MfaRequired"
        );
    }

    [Theory]
    [InlineData(2, 2, true)]
    [InlineData(3, 3, true)]
    [InlineData(1, 2, false)]
    [InlineData(2, 1, false)]
    [InlineData(2, 0, false)]
    public async Task Login_Al2Required_CountsALevelOnlyFromACertifiedIdp(int user, int certified, bool isAccepted)
    {
        var level = Login.Attribute("urn:oasis:names:tc:SAML:attribute:assurance-certification", $"{Level}{certified}");
        var certification = $"""
            <md:Extensions><EntityAttributes xmlns="urn:oasis:names:tc:SAML:metadata:attribute" xmlns:saml="{TestIdp.AssertionNs}">
            {level}</EntityAttributes></md:Extensions>
            """;
        var idp = TestIdp.Lund with { EditMetadata = xml => xml.Change("<md:IDPSSO", $"{certification}$0") };
        await using var site = new Site(new(idp) { ["Saml:RequiredAssurance"] = "al2" });
        var login = new Login { Attributes = Login.Attribute("urn:oid:1.3.6.1.4.1.5923.1.1.1.11", $"{Level}{user}") };

        if (isAccepted)
        {
            await site.AcceptsAsync(login);
            return;
        }

        var reply = await site.RefusesAsync(login, "AssuranceTooLow");
        Assert.Contains("SWAMID AL2", reply.Text());
        Assert.Contains("code=AUTHORIZATION_FAILURE", reply.Attributes(".help a", "href")[0]);
    }
}
