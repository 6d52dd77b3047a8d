using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

/// <summary>A button acts on what its page showed, or not at all.</summary>
public sealed class ShownDataTests : IAsyncLifetime
{
    private readonly SampleExport _export = new();
    private readonly Site _site;

    public ShownDataTests()
    {
        var settings = new SiteSettings { ["Access:Scopes:UU"] = "lu.se" };
        _export.ImportTo(settings.Snapshots);
        _site = new Site(settings);
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        _export.Dispose();
        await _site.DisposeAsync();
    }

    [Theory]
    [InlineData("/lists?kind=admitted", "format", "csv")]
    [InlineData("/lists?kind=admitted", "format", "xlsx")]
    [InlineData("/lists?kind=admitted", "view", "emails")]
    [InlineData("/lists?kind=admitted", "view", "rollcall")]
    [InlineData("/lists?offering=LU-OVN", "view", "print")]
    [InlineData("/statistics", "format", "csv")]
    public async Task Button_AfterAnImport_ShowsTheFreshPageAndWorksFromThere(string url, string button, string value)
    {
        var visitor = await _site.SignInAsync();
        var page = await visitor.GetAsync(url);
        _export.Edit("offerings.csv", text => text.Change("HT2027,LU-OVN.*?\n", ""));
        _export.ImportTo(_site.Settings.Snapshots);

        var fresh = await visitor.UseFormAsync(page, "#selection", (button, value));
        var again = await visitor.UseFormAsync(fresh, "#selection", (button, value));

        Assert.Single(fresh.Texts("#renewed"));
        Assert.Null(fresh.Header("Content-Disposition"));
        Assert.Contains($"{button}={value}", again.Address);
        Assert.Equal((200, false), (again.Status, again.Address.Contains("renewed")));
    }

    [Theory]
    [InlineData("/")]
    [InlineData("/lists")]
    [InlineData("/lists?view=emails")]
    [InlineData("/applicants/a1")]
    public async Task Page_NamesItsData_AndTheSessionTellsWhenThatHasChanged(string url)
    {
        var visitor = await _site.SignInAsync();
        var edition = (await visitor.GetAsync(url)).Attributes("main", "data-edition")[0];
        Assert.Equal(edition, (await visitor.GetAsync("/api/session")).Header("Data-Edition"));

        _export.Edit("applicants.csv", text => text.Change("0605,false", "0605,true"));
        _export.ImportTo(_site.Settings.Snapshots);

        Assert.NotEqual(edition, (await visitor.GetAsync("/api/session")).Header("Data-Edition"));
    }

    [Fact]
    public async Task Renewal_DoesNotKeepASessionAlive()
    {
        var visitor = await _site.SignInAsync();
        visitor.Headers["Page-Renewal"] = "yes";
        _site.Clock.Advance(TimeSpan.FromMinutes(40));
        Assert.Equal(200, (await visitor.GetAsync("/lists")).Status);

        _site.Clock.Advance(TimeSpan.FromMinutes(21));

        Assert.False(await visitor.IsSignedInAsync());
    }

    [Fact]
    public async Task Button_AfterTheSameExportAgain_Downloads()
    {
        var visitor = await _site.SignInAsync();
        var page = await visitor.GetAsync("/lists");
        _export.ImportTo(_site.Settings.Snapshots);

        Assert.NotNull(
            (await visitor.UseFormAsync(page, "#selection", ("format", "csv"))).Header("Content-Disposition")
        );
    }

    [Theory]
    [InlineData("/lists")]
    [InlineData("/lists?department=3011")]
    [InlineData("/lists?offering=LU-ALG")]
    public async Task Button_AfterASwitchOfUniversityInAnotherTab_ShowsThatUniversitysList(string url)
    {
        var visitor = await _site.SignInAsync(Login.With($"{Login.G}department:o=LU", $"{Login.G}department:o=UU"));
        await visitor.SubmitAsync("/me", "/me", ("university", "LU"));
        var page = await visitor.GetAsync(url);
        await visitor.SubmitAsync("/me", "/me", ("university", "UU"));

        var fresh = await visitor.UseFormAsync(page, "#selection", ("format", "csv"));

        Assert.Single(fresh.Texts("#renewed"));
        Assert.Equal(["Uppsalason, Ulla"], fresh.Texts("#list th[scope=row]"));
    }
}
