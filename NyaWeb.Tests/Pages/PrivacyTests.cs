using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

public class PrivacyTests
{
    private const string Code = "https://refeds.org/category/code-of-conduct/v2";

    [Fact]
    public async Task Get_UnderTheCodeOfConduct_SaysWhatItRequires()
    {
        await using var site = new Site(new() { ["Operator:Name"] = "Verket" });
        Assert.DoesNotContain("Code of Conduct", (await site.Visitor().GetAsync("/privacy?lang=en")).Text());

        site.Settings["Operator:EntityCategories"] = Code;
        Assert.Contains("Set Operator:Address", Cli.Run(site.Settings, "doctor").Output);

        site.Settings["Operator:Address"] = "Box 1, Lund";
        site.Settings["Operator:LegalBasisEn"] = "Public interest";
        await site.RestartAsync();
        var page = await site.Visitor().GetAsync("/privacy?lang=en");

        Assert.Matches(
            "Verket.*Box 1, Lund.*SE Sweden.*Public interest.*No third party.*REFEDS Data Protection Code of Conduct",
            page.Text()
        );
        Assert.Contains(Code, page.Attributes("main a", "href"));
        Assert.DoesNotContain("Operator:Address", Cli.Run(site.Settings, "doctor").Output);
    }

    [Fact]
    public async Task OfficersPage_IsShort_AndGivesTheSameTimesAsTheSite()
    {
        await using var site = new Site();
        var manual = File.ReadAllText(Repository.Path("docs/data-protection.md"));

        var page = (await site.Visitor().GetAsync("/privacy?lang=en")).Text();

        Assert.InRange(manual.Split().Count(word => word.Any(char.IsLetterOrDigit)), 1, 600);
        var inWords = manual.Replace("7 days", "seven days").Replace("8 hours", "eight hours");
        Assert.All(["seven days", "eight hours", "365 days", "NyA is the source", "cannot be called back"], fact =>
        {
            Assert.Contains(fact, inWords);
            Assert.Contains(fact, page);
        });
    }

    [Theory]
    [InlineData("docs/nginx.conf")]
    [InlineData("docs/examples/nginx.conf")]
    public void Proxy_LogsNoAddress(string file)
    {
        var logs = File.ReadLines(Repository.Path(file))
            .Select(line => line.Trim())
            .Where(line => line.Contains("_log "));

        Assert.Equal(["access_log off;", "error_log stderr emerg;"], logs);
    }
}
