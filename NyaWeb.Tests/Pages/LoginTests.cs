using System.Web;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

public class LoginTests
{
    private static string HideFromDiscovery =>
        Login.Attribute("http://macedir.org/entity-category", "http://refeds.org/category/hide-from-discovery");

    private static readonly TestIdp[] Idps =
    [
        new("oru.se") { NameSv = "Örebro universitet", NameEn = "Örebro University" },
        TestIdp.Uppsala,
        TestIdp.Lund,
        new("gu.se") { NameSv = "Göteborgs universitet", NameEn = "University of Gothenburg" },
        new("other.test") { NameSv = "Lunds universitet (falsk)" },
        new("kth.se")
        {
            EditMetadata = xml =>
                xml.Change(
                    "<md:Extensions>",
                    $"""
                    $0<EntityAttributes xmlns="urn:oasis:names:tc:SAML:metadata:attribute" xmlns:saml="{TestIdp.AssertionNs}">
                    {HideFromDiscovery}</EntityAttributes>
                    """
                ),
        },
    ];

    [Fact]
    public async Task Get_IdpsWithOneName_AreToldApart()
    {
        TestIdp AtMalmo(string scope) => new(scope) { NameSv = "Malmö universitet" };
        var onTheSameHost = AtMalmo("mau.se") with { EditMetadata = xml => xml.Change("/idp\"", "/test\"") };
        await using var site = new Site(new(AtMalmo("mah.se"), AtMalmo("mau.se"), onTheSameHost, TestIdp.Lund));

        var page = await site.Visitor().GetAsync("/login");

        Assert.Equal(
            [
                "Lunds universitet",
                "Malmö universitet (https://idp.mau.se.test/idp)",
                "Malmö universitet (https://idp.mau.se.test/test)",
                "Malmö universitet (idp.mah.se.test)",
            ],
            page.Texts("#organisations a").Order(StringComparer.Ordinal)
        );
    }

    [Theory]
    [InlineData("", "Göteborgs universitet,Lunds universitet,Uppsala universitet,Örebro universitet")]
    [InlineData("GOTHEN", "Göteborgs universitet")]
    [InlineData("universitet örebro", "Örebro universitet")]
    [InlineData("lund&lang=en", "Lund University")]
    [InlineData("nowhere", "")]
    public async Task Get_Search_ListsTheIdpsThatMaySpeakForAUniversity(string search, string names)
    {
        await using var site = new Site(new(Idps));

        Assert.Equal(
            names,
            string.Join(',', (await site.Visitor().GetAsync($"/login?q={search}")).Texts("#organisations a"))
        );
    }

    [Fact]
    public async Task Get_Choice_KeepsTheDeepLinkAndIsRemembered()
    {
        await using var site = new Site(new(Idps));
        var visitor = site.Visitor();
        var page = await visitor.GetAsync(
            (await visitor.GetAsync("/saml/login?returnUrl=/lists%3Fkind%3Dreserves")).Location
        );
        Assert.Empty(page.Texts("#last-choice"));

        var request = SentMessage.In((await visitor.GetAsync(page.Attributes("#organisations a", "href")[1])).Location);

        Assert.Equal(
            "/lists?kind=reserves",
            (await visitor.PostResponseAsync(TestIdp.Lund.Respond(request, new(), site.Now))).Location
        );
        Assert.Equal("Logga in hos Lunds universitet", (await visitor.GetAsync("/login")).Text("#last-choice"));
    }

    [Fact]
    public async Task Get_OneIdp_IsSkipped()
    {
        await using var site = new Site();
        var visitor = site.Visitor();

        Assert.StartsWith(
            "https://idp.lu.se.test/sso?",
            (await visitor.GetAsync((await visitor.GetAsync("/login")).Location)).Location
        );
    }

    [Fact]
    public async Task Get_WithADiscoveryService_HandsTheChoiceOverAndTakesItBack()
    {
        await using var site = new Site(new(Idps) { ["Saml:DiscoveryUrl"] = "https://ds.test/ds/?profile=a" });
        var visitor = site.Visitor();

        var service = new Uri(
            (await visitor.GetAsync((await visitor.GetAsync("/login?returnUrl=/statistics")).Location)).Location
        );
        var query = HttpUtility.ParseQueryString(service.Query);
        var request = SentMessage.In(
            (
                await visitor.GetAsync(
                    $"{query["return"]![SiteSettings.Origin.Length..]}&entityID={TestIdp.Lund.EntityId}"
                )
            ).Location
        );

        Assert.Equal(
            ("ds.test", "a", "https://nya.test/saml/metadata"),
            (service.Host, query["profile"], query["entityID"])
        );
        Assert.StartsWith("https://nya.test/saml/login?", query["return"]);
        Assert.Equal(
            "/statistics",
            (await visitor.PostResponseAsync(TestIdp.Lund.Respond(request, new(), site.Now))).Location
        );
    }
}
