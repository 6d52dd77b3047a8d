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

    [Theory]
    [InlineData("department", "/applicants/a1", "a1", 403)]
    [InlineData("department", Document, "a1", 403)]
    [InlineData("base", "/applicants/a5/documents/1", "a5", 404)]
    public async Task RefusedRequest_IsInThatApplicantsAnswer(string role, string address, string id, int status)
    {
        var visitor = await Site.SignInAsync(Login.With($"{Login.G}{role}:o=LU"));

        Assert.Equal(status, (await visitor.GetAsync(address)).Status);

        var reference = Site.Audit[^1]["Subject"]!["Reference"];
        var answer = Cli.Run(Site.Settings, "audit", "--applicant", id, "--json").Output;
        Assert.Contains($"\"Reference\":\"{reference}\",\"Applicant\":\"{id}\"}},\"shown\":false", answer);
    }

    [Theory]
    [InlineData("200301012399")]
    [InlineData("Zetterberg")]
    public async Task RefusedRequest_WithPersonalDataInPlaceOfAnId_DoesNotStoreIt(string typed)
    {
        await (await Site.SignInAsync()).GetAsync($"/applicants/{typed}");

        Assert.Equal("refused", Site.Audit[^1]["Action"].Text());
        Assert.DoesNotContain(typed, Site.AuditText);
    }
}
