using NyaWeb.Admissions.Demo;
using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

public class FirstMinuteTests(SharedSite demo, SampleSite sample) : IClassFixture<SharedSite>, IClassFixture<SampleSite>
{
    [Fact]
    public async Task Search_WithDemoData_OffersTextsThatFindSomeone()
    {
        await using var site = new Site();
        File.WriteAllBytes(site.Settings.Snapshots.Path, SiteSettings.MakeDemoSnapshot(DemoSnapshot.Applicants));
        var visitor = await site.SignInAsync();
        var page = await visitor.GetAsync("/applicants");

        Assert.Equal(3, page.Texts("#try button").Length);
        foreach (var text in page.Attributes("#try button", "value"))
        {
            Assert.NotEmpty((await visitor.UseFormAsync(page, "#try", ("query", text))).Texts("#results a"));
        }
    }

    [Fact]
    public async Task RealData_GetsNoExamples_AndAPublicSiteNoTestAccounts()
    {
        Assert.Empty((await (await sample.Site.SignInAsync()).GetAsync("/applicants")).Texts("#try"));
        Assert.Equal("Logga in", (await demo.Site.Visitor().GetAsync("/")).Text("main .button"));
    }
}
