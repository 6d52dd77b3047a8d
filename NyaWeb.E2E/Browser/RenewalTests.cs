using System.Text.RegularExpressions;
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

    /// <summary>The day and the month are the same, since their order depends on the browser's language.</summary>
    [Theory]
    [InlineData("/lists", "#more summary")]
    [InlineData("/", "#filters summary")]
    public async Task HalfTypedDate_CanBeFinishedDuringAndAfterTheRenewal(string url, string fold)
    {
        var page = await Setup.SignInAsync("lund", url);
        await page.EvaluateAsync("fold => document.querySelector(fold).parentElement.open = true", fold);
        await page.FillAsync("#since", "");
        await page.Locator("#since").PressSequentiallyAsync("0707");
        var request = new TaskCompletionSource<IRoute>();
        await page.RouteAsync(new Regex(@"\?round="), route => request.TrySetResult(route));

        Protect();
        await AskTheServerAsync(page);
        await page.WaitForSelectorAsync("#renewal:has-text('dold')");
        await page.Keyboard.TypeAsync("20");
        await (await request.Task).ContinueAsync();
        await page.WaitForSelectorAsync("#renewal:has-text('uppdaterats')");
        await page.Keyboard.TypeAsync("26");

        Assert.Equal("2026-07-07", await page.InputValueAsync("#since"));
    }

    [Fact]
    public async Task ForgottenTab_IsRenewedInTheLanguageThatWasChosenLater()
    {
        var page = await Setup.SignInAsync("lund", "/lists");
        await page.ClickAsync(".language");
        await page.WaitForSelectorAsync("html[lang=en]");
        await (await page.Context.NewPageAsync()).GotoAsync("/me?lang=sv");

        Protect();
        await AskTheServerAsync(page);

        await page.ShowsAsync("#renewal", "Nya uppgifter har kommit, och sidan har uppdaterats.");
        Assert.Equal(("sv", $"{Setup.Origin}/lists"), (await page.GetAttributeAsync("html", "lang"), page.Url));
    }

    [Fact]
    public async Task Page_ThatCannotBeFetchedAgain_IsHiddenUntilItCan()
    {
        var page = await Setup.SignInAsync("lund", $"/applicants/{Id}");
        await page.RouteAsync($"**/{Id}", route => route.FulfillAsync(new() { Status = 503 }));
        await page.Locator("#documents a").First.FocusAsync();

        Protect();
        await AskTheServerAsync(page);

        await page.WaitForSelectorAsync("#renewal:has-text('dold')");
        Assert.Equal("", await page.InnerTextAsync("main"));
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

    [Theory]
    [InlineData("/lists")]
    [InlineData("/statistics")]
    public async Task OpenPage_WhenAnotherRoundOpens_KeepsItsRound(string url)
    {
        var page = await Setup.SignInAsync("lund", url);
        File.AppendAllText(Path.Combine(_export, "rounds.csv"), "VT2028,Vårtermin 2028,\r\n");
        File.AppendAllText(Path.Combine(_export, "offerings.csv"), "VT2028,LU-NY,LU,3011,Ny kurs,7.5,10,12,,\r\n");

        Import();
        await AskTheServerAsync(page);

        await page.WaitForSelectorAsync("#renewal:has-text('uppdaterats')");
        await page.ShowsAsync(".title .selection", "Hösttermin 2027 (Urval 2)");
        Assert.Equal(1, await page.Locator("#round [value=VT2028]").CountAsync());
    }

    /// <param name="edition">A script that gives the header's value at each poll. An earlier release sends none.</param>
    [Theory]
    [InlineData("null", 0)]
    [InlineData("'other'", 2)]
    [InlineData("poll % 2 ? 'other' : document.querySelector('main').dataset.edition", 2)]
    [InlineData("`${poll}`", 10)]
    public async Task Page_WhateverTheServerSays_RenewsItselfOnlyAFewTimes(string edition, int renewals)
    {
        var page = await Setup.SignInAsync("lund", "/lists");

        var fetched = await page.EvaluateAsync<int>(
            $$"""
            async () => {
              const realFetch = fetch;
              let fetched = 0;
              window.fetch = (address, options) => ((fetched += options ? 1 : 0), realFetch(address, options));
              for (let poll = 1; poll <= 30; poll++) {
                await renewIfOutdated({{edition}});
              }
              return fetched;
            }
            """
        );

        Assert.InRange(fetched, renewals, renewals == 0 ? 0 : Math.Min(10, renewals + 2));
        var isHidden = await page.InnerTextAsync("main") == "";
        Assert.Equal(renewals > 0, isHidden);
        Assert.Equal(isHidden, (await page.InnerTextAsync("#renewal")).Contains("Ladda om"));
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
            Overrides = new(Force: true, AllowUnprotect: true),
        }.Import(_export);
}
