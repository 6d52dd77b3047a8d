using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Audit;

public sealed class RenewalAndRefusalTests(SampleSite sample) : IClassFixture<SampleSite>
{
    private const string Document = $"/applicants/a1/documents/{SampleExport.Exam}";

    private Site Site => sample.Site;

    [Theory]
    [InlineData("/", true)]
    [InlineData("/applicants/a1", true)]
    [InlineData("/lists?view=print", true)]
    [InlineData("/statistics", true)]
    [InlineData("/lists?format=csv", false)]
    [InlineData(Document, false)]
    public async Task Renewal_IsMarkedForAPage_ButNeverForADownload(string address, bool isMarked)
    {
        var visitor = await Site.SignInAsync();
        await visitor.GetAsync(address);
        Assert.Null(Site.Audit[^1]["Subject"]!["Renewal"]);

        visitor.Headers["Page-Renewal"] = "yes";
        await visitor.GetAsync(address);

        Assert.Equal(isMarked ? true : null, (bool?)Site.Audit[^1]["Subject"]!["Renewal"]);
    }
}
