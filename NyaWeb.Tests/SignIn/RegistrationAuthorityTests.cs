using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.SignIn;

public class RegistrationAuthorityTests
{
    private const string Swamid = "http://www.swamid.se/";

    [Theory]
    [InlineData(Swamid, null, null, "LU")]
    [InlineData(null, Swamid, null, "LU")]
    [InlineData("https://other.test/", Swamid, null, null)]
    [InlineData("http://www.swamid.se", null, null, null)]
    [InlineData(null, null, null, null)]
    [InlineData(null, null, "LU", "LU")]
    [InlineData(null, null, "UU", null)]
    public async Task SignIn_AuthorityIsSet_ScopeCountsOnlyFromItsIdps(
        string? own,
        string? groups,
        string? listedFor,
        string? university
    )
    {
        var entity = TestIdp.Lund.Metadata.Change("<md:IDPSSODescriptor", $"{Registration(own)}$0");
        var settings = new SiteSettings
        {
            ["Access:RegistrationAuthority"] = Swamid,
            ["Access:Issuers:0:EntityId"] = listedFor is null ? null : TestIdp.Lund.EntityId,
            ["Access:Issuers:0:Universities"] = listedFor,
        };
        settings.Folder.Write("idps.xml", TestIdp.Aggregate(null, Registration(groups), entity));
        await using var site = new Site(settings);

        var me = await (await site.SignInAsync()).MeAsync();

        Assert.Equal(university, me["university"].Text());
    }

    private static string Registration(string? authority) =>
        authority is null
            ? ""
            : $"<md:Extensions><RegistrationInfo xmlns='urn:oasis:names:tc:SAML:metadata:rpi' registrationAuthority='{authority}'/></md:Extensions>";
}
