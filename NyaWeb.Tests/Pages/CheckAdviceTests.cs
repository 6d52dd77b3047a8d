using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

public class CheckAdviceTests(SampleSite sample) : IClassFixture<SampleSite>
{
    private const string Department = $"department:o=LU:{Login.U}=";

    [Theory]
    [InlineData("urn:mace:swamid.se:gmai:nya-dw:base:o=LU", "base:o=LU")]
    [InlineData("urn:mace:swami.se:gmai:nya_dw:base:o=LU", "base:o=LU")]
    [InlineData("urn:mace:swami.se:gmail:NyAdw:base:o=lu", "base:o=LU")]
    [InlineData("mace:swami.se:gmai:nya-dw:base:o=LU", "base:o=LU")]
    [InlineData($"urn:mace:swamid.se:gmai:nya_dw:{Department}3011,4500", $"{Department}3011 {Department}4500")]
    [InlineData($"{Login.G}{Department}3011,4500", $"{Department}3011 {Department}4500")]
    [InlineData($"{Login.G}{Department}3011, 4500", $"{Department}3011 {Department}4500")]
    [InlineData($"{Login.G}{Department}3011/4500", $"{Department}3011 {Department}4500")]
    [InlineData($"{Login.G}{Department}3011,9999", "")]
    [InlineData($"{Login.G}base:o=LU,UU", "")]
    [InlineData("urn:mace:swami.se:gmai:ladok:base:o=LU", "")]
    public async Task Post_NearMiss_IsCorrectedOnlyToWhatWouldBeAccepted(string value, string corrections)
    {
        var page = await sample.Site.Visitor().PostAsync("/check", ("values", value));

        Assert.Equal(corrections, string.Join(' ', page.Texts("#verdicts p code")).Replace(Login.G, ""));
    }

    [Fact]
    public async Task SignIn_WithANearMiss_GivesNothing()
    {
        var visitor = await sample.Site.SignInAsync(Login.With("urn:mace:swamid.se:gmai:nya-dw:base:o=LU"));

        Assert.Empty((await visitor.MeAsync())["roles"].Strings());
    }

    [Fact]
    public async Task Post_RoleThatIsNotOffered_IsNotCalledAMistake()
    {
        var page = await sample.Site.Visitor().PostAsync("/check", ("values", $"{Login.G}Department_Assessment:o=LU"));

        Assert.Contains("en riktig roll i NyA", page.Text("#verdicts .plain p"));
        Assert.Contains("begränsar inte behörigheten", page.Text("#departments-note"));
    }

    [Theory]
    [InlineData("3011,99", $"{Login.G}{Department}3011")]
    [InlineData("99", null)]
    public async Task Get_UnknownDepartment_BuildsNoValueForIt(string departments, string? built)
    {
        var page = await sample
            .Site.Visitor()
            .GetAsync($"/check?role=department&university=LU&departments={departments}");

        Assert.Equal(built, page.Texts("#built").SingleOrDefault());
        Assert.Contains("för 99,", page.Text("#unknown-departments"));
    }
}
