using System.Text.RegularExpressions;
using System.Xml.Linq;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

public class SetupTests(SharedSite shared) : IClassFixture<SharedSite>
{
    [Theory]
    [InlineData("urn:mace:swami.se:gmai:NyA:base", $"{Login.G}base:o=UU")]
    [InlineData(
        "urn:mace:swami.se:gmai:NyA:department:ladokInstitutionskod=A45",
        $"{Login.G}department:o=UU:{Login.U}=A45"
    )]
    [InlineData($"{Login.G}base:o=LU", $"{Login.G}base:o=LU")]
    [InlineData("urn:mace:swami.se:gmai:NyA:base:until=2020", null)]
    [InlineData("urn:mace:swami.se:gmai:NyA:department_assessment", null)]
    [InlineData("urn:mace:dir:entitlement:common-lib-terms", null)]
    public async Task Get_University_GivesPatternsThatRewriteTheDirectorysForm(string kept, string? sent)
    {
        var page = await shared.Site.Visitor().GetAsync("/setup?university=uu");
        var shibboleth = Xml(page, "#shibboleth-resolver")
            .Descendants("ValueMap")
            .Select(map => ($"^{map.Element("SourceValue")!.Value}$", map.Element("ReturnValue")!.Value));
        var adfs = Regex
            .Matches(page.Text("#adfs"), "RegExReplace\\(c.Value, \"(.*?)\", \"(.*?)\"")
            .Select(match => (match.Groups[1].Value, match.Groups[2].Value));

        Assert.All([shibboleth, adfs], rules =>
            Assert.Equal(
                sent,
                rules
                    .Where(rule => Regex.IsMatch(kept, rule.Item1))
                    .Select(rule => Regex.Replace(kept, rule.Item1, rule.Item2))
                    .SingleOrDefault()
            )
        );
    }

    [Fact]
    public async Task Get_EntityIdWithMarks_StaysTextInEveryRule()
    {
        await using var site = new Site(new() { ["Saml:EntityId"] = "https://nya.test/sp?a='1'&b=$2" });

        var page = await site.Visitor().GetAsync("/setup?university=LU&lang=en");

        Assert.Equal(
            "https://nya.test/sp?a='1'&b=$2",
            Xml(page, "#shibboleth-filter").Descendants("PolicyRequirementRule").Single().Attribute("value")!.Value
        );
        Assert.Contains("-Identifier 'https://nya.test/sp?a=''1''&b=$2'", page.Text("#adfs"));
        Assert.Contains(@"!== 'https://nya.test/sp?a=\'1\'&b=$2'", page.Text("#simplesamlphp"));
        Assert.Equal(["Not tested", "Not tested", "Tested"], page.Texts("main .tag"));
    }

    [Fact]
    public async Task Get_UnknownUniversity_SaysSoAndOffersTheChoice()
    {
        var page = await shared.Site.Visitor().GetAsync("/setup?university=%3Cb%3E");

        Assert.Equal((404, 1, 0), (page.Status, page.Texts(".error").Length, page.Texts("textarea").Length));
        Assert.Contains("LU", page.Attributes("option", "value"));
    }

    [Fact]
    public async Task Links_FromCheckAndFromAnAccessPageWithoutValues_LeadThere()
    {
        var visitor = await shared.Site.SignInAsync(Login.With());

        Assert.Contains("/setup", (await visitor.GetAsync("/check")).Attributes("main a", "href"));
        Assert.Contains("/setup?university=LU", (await visitor.GetAsync("/me")).Attributes("main a", "href"));
    }

    [Fact]
    public async Task Rules_ReadBothDirectoryAttributesAndReleaseAllThatTheSettingsDemand()
    {
        await using var site = new Site(new() { ["Saml:RequiredAssurance"] = "al2" });

        var page = await site.Visitor().GetAsync("/setup?university=LU");

        Assert.All(["#shibboleth-resolver", "#adfs", "#adfs-toolkit", "#simplesamlphp"], rule =>
            Assert.Matches("(?s)swamiGmaiAssertion.*eduPersonEntitlement", page.Text(rule))
        );
        Assert.All(["#shibboleth-filter", "#adfs", "#adfs-toolkit"], rule =>
            Assert.Matches("(?s)eduPersonPrincipalName.*displayName.*eduPersonAssurance", page.Text(rule))
        );
        Assert.Contains("c.Value + \"@lu.se\"", page.Text("#adfs"));
        Assert.DoesNotContain("Assurance", (await shared.Site.Visitor().GetAsync("/setup?university=LU")).Text());
    }

    [Fact]
    public async Task ToolkitRule_IsInAStringThatPowerShellLeavesAlone()
    {
        var page = await shared.Site.Visitor().GetAsync("/setup?university=LU");

        var snippet = page.Html.QuerySelector("#adfs-toolkit")!.TextContent;
        var literal = Regex.Match(snippet, "@'\n(?s:.*?)\n'@\n").Value;

        Assert.Contains("$1:o=LU", literal);
        Assert.DoesNotMatch("\"|\\$[0-9]", snippet.Replace(literal, ""));
        Assert.Contains("rsa-sha256", snippet);
    }

    private static XElement Xml(Reply page, string selector) =>
        XElement.Parse($"<a xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'>{page.Text(selector)}</a>");
}
