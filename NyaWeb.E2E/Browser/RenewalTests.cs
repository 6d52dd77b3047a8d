using Microsoft.Playwright;
using NyaWeb.Admissions.Demo;
using NyaWeb.Admissions.Import;
using NyaWeb.E2E.Support;

namespace NyaWeb.E2E.Browser;

/// <summary>An import comes while a page is open.</summary>
public sealed class RenewalTests : BrowserTest, IClassFixture<Setup>
{
    private const string Id = "A0000004";
    private const string Protected = "Skyddade personuppgifter";

    private readonly string _export;

    public RenewalTests(Setup setup)
        : base(setup)
    {
        _export = setup.Settings.Folder[Path.GetRandomFileName()];
        new DemoExport(_export, 600).Write();
        Import();
    }

    [Fact]
    public async Task OpenPage_OfSomeoneWhoBecomesProtected_StopsShowingHer()
    {
        var page = await Setup.SignInAsync("lund", $"/applicants/{Id}");

        Protect();

        await page.ShowsAsync("h1", Protected);
        await page.ShowsAsync("#renewal", "Nya uppgifter har kommit, och sidan har uppdaterats.");
    }

    [Fact]
    public async Task OpenList_KeepsWhatWasTyped_AndItsButtonsWorkAtOnce()
    {
        var page = await Setup.SignInAsync("lund", "/lists");
        await page.ClickAsync("#more summary");
        await page.SelectOptionAsync("#first", "yes");
        await page.FillAsync("#query", "an");

        Protect();
        await AskTheServerAsync(page);
        await page.WaitForSelectorAsync("#renewal:has-text('uppdaterats')");
        await page.Keyboard.TypeAsync("d");

        Assert.Equal(("and", "yes"), (await page.InputValueAsync("#query"), await page.InputValueAsync("#first")));
        Assert.True(await page.IsVisibleAsync("#first"));
        await page.ClickAsync(".tabs [href*=admitted]");
        await page.ShowsAsync(".tags a", "Ta bort filtret Sökning: and", "Ta bort filtret Förstahandsval: Ja");
        Assert.Equal(0, await page.Locator("#renewed").CountAsync());
    }

    [Fact]
    public async Task Page_ThatCannotBeFetchedAgain_IsHiddenUntilItCan()
    {
        var page = await Setup.SignInAsync("lund", $"/applicants/{Id}");
        await page.RouteAsync($"**/{Id}", route => route.FulfillAsync(new() { Status = 503 }));

        Protect();
        await AskTheServerAsync(page);

        await page.WaitForSelectorAsync("#renewal:has-text('dold')");
        Assert.False(await page.IsVisibleAsync("h1"));
        await page.UnrouteAllAsync();
        await page.ShowsAsync("h1:visible", Protected);
    }

    [Theory]
    [InlineData("#documents a", true)]
    [InlineData("#documents a", false)]
    [InlineData("footer a", true)]
    public async Task Back_ToSomeoneWhoHasBecomeProtected_DoesNotShowHer(string link, bool withJavaScript)
    {
        var page = await Setup.SignInAsync("lund", $"/applicants/{Id}", withJavaScript);
        await page.Locator(link).First.ClickAsync();
        await page.WaitForURLAsync(url => !url.EndsWith(Id, StringComparison.Ordinal));

        Protect();
        await page.PressBackAsync();

        await page.ShowsAsync("h1", Protected);
    }

    /// <summary>As when the user comes back to the tab, so that the test need not wait for the next poll.</summary>
    private static async Task AskTheServerAsync(IPage page) =>
        await page.EvaluateAsync("document.dispatchEvent(new Event('visibilitychange'))");

    private void Protect()
    {
        var file = Path.Combine(_export, "applicants.csv");
        var lines = File.ReadLines(file)
            .Select(line => line.StartsWith(Id, StringComparison.Ordinal) ? line.Replace(",false", ",true") : line);
        File.WriteAllLines(file, lines.ToList());
        Import();
    }

    /// <summary>Each test begins with the same files, which an earlier test has made out of date.</summary>
    private void Import() =>
        new Importer(Setup.Settings.Snapshots, TimeProvider.System, _ => { })
        {
            Overrides = new(AllowUnprotect: true),
        }.Import(_export);
}
