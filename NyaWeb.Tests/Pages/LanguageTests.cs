using System.Collections;
using System.Globalization;
using System.Resources;
using System.Text.RegularExpressions;
using NyaWeb.Resources;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

public class LanguageTests(SharedSite shared) : IClassFixture<SharedSite>
{
    private static readonly string[] Sources =
    [
        .. Directory
            .GetFiles(Repository.Path("NyaWeb/Pages"), "*.cs*", SearchOption.AllDirectories)
            .Select(File.ReadAllText),
    ];

    private static readonly Dictionary<string, string> Swedish = new ResourceManager(typeof(Texts))
        .GetResourceSet(new CultureInfo("sv"), true, false)!
        .Cast<DictionaryEntry>()
        .ToDictionary(entry => (string)entry.Key, entry => (string)entry.Value!);

    [Fact]
    public void Texts_InThePages_AllHaveASwedishTranslationAndNoneIsLeftOver()
    {
        var used = Sources
            .SelectMany(source => Regex.Matches(source, "\\bT\\[\\s*\"([^\"]*)\""))
            .Select(match => match.Groups[1].Value)
            .ToHashSet();

        Assert.Empty(used.Except(Swedish.Keys));
        Assert.Empty(Swedish.Keys.Except(used));
        Assert.All(Sources, source => Assert.DoesNotMatch("\\bT\\[\\s*[^\"\\s]", source));
    }

    [Fact]
    public void Translations_KeepTheirPlaceholders()
    {
        string[] Placeholders(string text) => [.. Regex.Matches(text, "{.*?}").Select(match => match.Value).Order()];

        Assert.All(Swedish, text => Assert.Equal(Placeholders(text.Key), Placeholders(text.Value)));
        Assert.DoesNotContain("", Swedish.Values);
    }

    [Fact]
    public async Task Get_Lang_SetsTheLanguageUntilItIsChanged()
    {
        var visitor = await shared.Site.SignInAsync();
        visitor.Headers["Accept-Language"] = "en";
        async Task<string> Heading(string url) =>
            await visitor.GetAsync(url) is var page ? $"{page.Attributes("html", "lang")[0]} {page.Text("h1")}" : "";

        Assert.Equal("en My access", await Heading("/me"));
        Assert.Equal("sv Min behörighet", await Heading("/me?lang=sv"));
        Assert.Equal("sv Min behörighet", await Heading("/me"));
        Assert.Equal("en You are already signed in", await Heading("/saml/acs?lang=en"));
        Assert.Equal("en Applicants: all my departments", await Heading("/lists?lang=de"));
        Assert.Equal(
            ["/lists?kind=admitted&lang=sv"],
            (await visitor.GetAsync("/lists?kind=admitted&lang=en")).Attributes(".language", "href")
        );
        Assert.Equal("sv Sidan hittades inte", await Heading("/missing?lang=sv"));
    }

    [Theory]
    [InlineData("en-GB,en;q=0.9", "en")]
    [InlineData("de-DE,de;q=0.9,fr;q=0.8,es;q=0.7,en;q=0.6", "en")]
    [InlineData("en;q=0.5,sv-FI", "sv")]
    [InlineData("fi", "sv")]
    [InlineData("*", "sv")]
    public async Task Get_WithoutAChoice_FollowsTheBrowser(string accepted, string language)
    {
        var visitor = shared.Site.Visitor();
        visitor.Headers["Accept-Language"] = accepted;

        Assert.Equal([language], (await visitor.GetAsync("/")).Attributes("html", "lang"));
    }

    [Fact]
    public async Task Download_IsSwedishForAProgram_ButInThePagesLanguageForItsButton()
    {
        var visitor = await shared.Site.SignInAsync();
        visitor.Headers["Accept-Language"] = "en";
        var page = await visitor.GetAsync("/statistics");

        var byButton = await visitor.UseFormAsync(page, "#selection", ("format", "csv"));
        var byAddress = await visitor.GetAsync("/statistics?format=csv");

        Assert.Equal(("Name", "Namn"), (byButton.Csv()[0][1], byAddress.Csv()[0][1]));
    }

    [Fact]
    public async Task Choice_LeavesABrowsersAddress_AndARenewalMakesNone()
    {
        var visitor = await shared.Site.SignInAsync();
        visitor.Headers["Sec-Fetch-Mode"] = "navigate";
        Assert.Equal("/lists?kind=admitted", (await visitor.GetAsync("/lists?lang=en&kind=admitted")).Location);

        visitor.Headers["Sec-Fetch-Mode"] = "cors";
        visitor.Headers["Page-Renewal"] = "yes";

        Assert.Equal("My access", (await visitor.GetAsync("/me?lang=sv")).Text("h1"));
    }

    [Theory]
    [InlineData("/about", "drift@example.org")]
    [InlineData("/privacy", "dso@example.org")]
    [InlineData("/accessibility", "support@example.org")]
    public async Task Get_InformationPage_NamesTheOperatorInEachLanguage(string url, string contact)
    {
        await using var site = new Site(
            new()
            {
                ["Operator:Name"] = "Myndigheten",
                ["Operator:NameEn"] = "Our Agency",
                ["Operator:SupportEmail"] = "support@example.org",
                ["Operator:TechnicalEmail"] = "drift@example.org",
                ["Operator:PrivacyEmail"] = "dso@example.org",
            }
        );

        Assert.Matches($"Myndigheten.*{contact}", (await site.Visitor().GetAsync(url)).Text());
        Assert.Matches($"Our Agency.*{contact}", (await site.Visitor().GetAsync($"{url}?lang=en")).Text());
    }
}
