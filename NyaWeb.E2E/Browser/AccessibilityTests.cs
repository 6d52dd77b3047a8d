using Microsoft.Playwright;
using NyaWeb.E2E.Support;
using NyaWeb.Storage;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Browser;

public class AccessibilityTests(FederatedSetup setup) : BrowserTest(setup), IClassFixture<FederatedSetup>
{
    /// <summary>One page of each template that is laid out in another way on a phone.</summary>
    private static readonly string[] OtherOnAPhone =
    [
        "login",
        "home",
        "search-results",
        "applicant",
        "list-changes",
        "list-admitted",
        "list-reserves",
        "list-missing",
        "statistics",
        "statistics-years",
        "statistics-details",
        "me-two",
    ];

    /// <summary>The languages share their markup, so axe sees each page in one of them. Swedish has the longer words.</summary>
    [Theory]
    [InlineData("sv")]
    [InlineData("en")]
    public async Task Tour_EveryPage_PassesAxeAndFitsASmallScreen(string language)
    {
        List<string> findings = [];
        List<string> visited = [];

        await Tour.TakeAsync(Setup, language, async (name, page) =>
        {
            visited.Add(name);
            await page.SetViewportSizeAsync(360, 740);
            var width = await page.EvaluateAsync<int>("document.documentElement.scrollWidth");
            findings.AddRange(width > 360 ? [$"{name} is {width} px wide"] : []);
            Assert.Equal(language, await page.GetAttributeAsync("html", "lang"));
            if (language == "en")
            {
                await page.SetViewportSizeAsync(1280, 740);
            }

            if (language == "en" || OtherOnAPhone.Contains(name))
            {
                findings.AddRange((await page.AxeAsync()).Select(finding => $"{name}: {finding}"));
            }
        });

        Assert.Empty(OtherOnAPhone.Except(visited));

        Assert.True(findings.Count == 0, string.Join('\n', findings));
    }

    [Fact]
    public async Task Axe_OnAPageWithFaults_FindsThem()
    {
        var page = await Setup.OpenAsync();
        await page.GotoAsync("/about");

        await page.EvalOnSelectorAsync("main", "main => main.insertAdjacentHTML('beforeend', '<input>')");

        Assert.Equal(["label at <input>"], await page.AxeAsync());
    }

    [Fact]
    public async Task Keyboard_AloneOnASmallScreen_DoesTheMainTasks()
    {
        var page = await Setup.OpenAsync();
        await page.SetViewportSizeAsync(360, 740);
        await page.GotoAsync("/");

        await FollowAsync(page, "main a.button");
        await TabToAsync(page, "#q");
        await page.Keyboard.TypeAsync("utveckling");
        await FollowAsync(page, "#q");
        await FollowAsync(page, "#organisations a");
        await page.EnterPasswordAsync("lund");

        await FollowAsync(page, ".menu [href='/applicants']");
        await TabToAsync(page, "#query");
        await page.Keyboard.TypeAsync("200301012399");
        await FollowAsync(page, "#query");
        await FollowAsync(page, "#results a");
        await Assertions.Expect(page.Locator("#number")).ToContainTextAsync("20030101-2399");

        await FollowAsync(page, ".menu [href='/lists']");
        await FollowAsync(page, ".tabs [href*='kind=admitted']");
        await FollowAsync(page, "#columns");
        await FollowAsync(page, "th a[href*='sort=score']");
        await page.ShowsAsync("h1, [aria-sort=descending]", "Antagna: alla mina institutioner", "Meritvärde");

        await FollowAsync(page, ".menu [href^='/statistics']");
        await TabToAsync(page, "#exports summary");
        await page.Keyboard.PressAsync("Enter");
        await TabToAsync(page, "[value=xlsx]");
        var download = await page.RunAndWaitForDownloadAsync(() => page.Keyboard.PressAsync("Enter"));
        Assert.Matches(@"^statistik-lu-ht2027-\d{4}-\d\d-\d\d\.xlsx$", download.SuggestedFilename);

        await FollowAsync(page, ".top button");
        await page.ShowsAsync("h1", "Du är utloggad");
    }

    [Fact]
    public async Task Idle_NearTheTimeOut_WarnsExtendsAndAtLastLeavesThePage()
    {
        var page = await Setup.SignInAsync("lund");
        await page.Clock.InstallAsync();
        await page.GotoAsync("/lists");

        // Only the browser's clock can be moved, so the server's row is aged to match.
        async Task LeaveAsync(int minutes)
        {
            using var db = Databases.Open(Setup.Settings.Folder["data/sessions/sessions.db"]);
            Sql.Execute(db, "UPDATE records SET expires = expires - ?1 WHERE key LIKE 'session%'", minutes * 60_000);
            await page.Clock.FastForwardAsync(minutes * 60_000L);
        }

        var dialog = page.GetByRole(AriaRole.Alertdialog);
        await LeaveAsync(minutes: 50);
        await Assertions.Expect(dialog).ToBeHiddenAsync();
        await LeaveAsync(minutes: 6);
        await Assertions.Expect(dialog).ToBeVisibleAsync();
        await page.ShowsAsync(":focus", "Fortsätt vara inloggad");
        await page.Clock.ResumeAsync();
        Assert.Empty(await page.AxeAsync());

        await page.RunAndWaitForResponseAsync(() => page.Keyboard.PressAsync("Enter"), "**/api/me");
        Assert.InRange(
            await page.EvaluateAsync<int>("fetch('/api/session').then(r => r.json()).then(time => time.secondsLeft)"),
            3000,
            3600
        );

        await LeaveAsync(minutes: 61);
        await page.ShowsAsync("h1", "Du är utloggad");
        await page.ClickLinkAsync("Logga in igen");
        await page.ClickAsync("#last-choice");
        await page.EnterPasswordAsync("lund");
        await page.ShowsAsync("h1", "Sökande: alla mina institutioner");
    }

    private static async Task TabToAsync(IPage page, string selector)
    {
        await page.WaitForLoadStateAsync();
        for (
            var presses = 0;
            !await page.EvaluateAsync<bool>("selector => document.activeElement.matches(selector)", selector);
            presses++
        )
        {
            Assert.True(presses < 80, $"Tab never reaches {selector} on {page.Url}.");
            await page.Keyboard.PressAsync("Tab");
        }

        Assert.Equal(
            "solid",
            await page.EvaluateAsync<string>("getComputedStyle(document.activeElement).outlineStyle")
        );
    }

    private static async Task FollowAsync(IPage page, string selector)
    {
        await TabToAsync(page, selector);
        var loaded = new TaskCompletionSource();
        page.Load += (_, _) => loaded.TrySetResult();
        await page.Keyboard.PressAsync("Enter");
        await loaded.Task.WaitAsync(TimeSpan.FromSeconds(30));
    }
}
