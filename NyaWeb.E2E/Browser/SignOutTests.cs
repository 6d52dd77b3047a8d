using Microsoft.Playwright;
using NyaWeb.E2E.Support;
using NyaWeb.Storage;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Browser;

/// <summary>What stays on the screen after a session has ended.</summary>
public sealed class SignOutTests(Setup setup) : BrowserTest(setup), IClassFixture<Setup>
{
    [Fact]
    public async Task SignOut_InOneTab_TakesTheOtherOffItsPageAndEndsTheIdpsSession()
    {
        var page = await Setup.SignInAsync("lund");
        var other = await page.Context.NewPageAsync();
        await other.AddInitScriptAsync("window.setInterval = () => {}");
        await other.GotoAsync("/applicants/A0000004");
        Setup.Idp.DuringLogout = () => Task.Delay(TimeSpan.FromSeconds(4));

        await page.ClickButtonAsync("Logga ut");

        await other.ShowsAsync("h1", "Du är utloggad");
        await Assertions.Expect(other.Locator("#let-finish")).ToBeVisibleAsync();
        await page.WaitForSelectorAsync("#everywhere");
        await other.ClickLinkAsync("Logga in igen");
        await Assertions.Expect(other.Locator("#password")).ToBeVisibleAsync();
    }

    /// <summary>Playwright cannot reach a page that is being left, so the page reports what it shows by itself.</summary>
    [Theory]
    [InlineData(true, "Loggar ut")]
    [InlineData(false, "Sidan har stängts")]
    public async Task Page_OnItsWayToALogoutAtTheIdp_HidesItsDataAndLetsItFinish(bool byOurButton, string heading)
    {
        var page = await Setup.SignInAsync("lund");
        await page.AddInitScriptAsync(
            """
            const repeat = setInterval;
            window.setInterval = (work) => repeat(work, 100);
            if (location.pathname === "/lists") repeat(() => localStorage.shown = document.body.innerText, 50);
            """
        );
        await page.GotoAsync("/lists");
        Setup.Idp.DuringLogout = () =>
        {
            EndSessions();
            return SlowIdp.WaitAsUsualAsync();
        };

        if (byOurButton)
        {
            await page.ClickButtonAsync("Logga ut");
            await page.WaitForSelectorAsync("#everywhere");
        }
        else
        {
            var finish = $"{Setup.IdpOrigin}/logout.php";
            await page.GotoAsync($"{Setup.IdpOrigin}/saml2/idp/SingleLogoutService.php?ReturnTo={finish}");
            await page.WaitForURLAsync(finish);
            await page.GotoAsync("/");
        }

        var shown = await page.EvaluateAsync<string>("localStorage.shown");
        Assert.StartsWith(heading, shown);
        Assert.DoesNotContain("Personnummer", shown);
        await page.GotoAsync("/me");
        await Assertions.Expect(page.Locator("#password")).ToBeVisibleAsync();
    }

    [Theory]
    [InlineData(true, "Du är utloggad")]
    [InlineData(false, "Min behörighet")]
    public async Task Back_ToAPageInTheCache_ShowsItOnlyIfTheSessionLives(bool isEnded, string heading)
    {
        // Not the page that the sign-in ends on. Chromium may drop a page whose own loading changed a cookie.
        var page = await Setup.SignInAsync("lund");
        await page.GotoAsync("/me");
        await page.EvaluateAsync(
            "addEventListener('pageshow', (event) => sessionStorage.back = `restored ${event.persisted}, blank ${document.body.hidden}`)"
        );

        // Not to a page with our script, whose message to the other tabs would throw this one out of the cache.
        await page.GotoAsync("/logo.svg");
        if (isEnded)
        {
            EndSessions();
        }

        await page.PressBackAsync();

        await page.ShowsAsync("h1:visible", heading);
        Assert.Equal("restored true, blank true", await page.EvaluateAsync<string>("sessionStorage.back"));
    }

    [Fact]
    public async Task SessionEndedElsewhere_TakesAnOpenTabOffItsPage()
    {
        var page = await Setup.SignInAsync("lund");
        await page.Clock.InstallAsync();
        await page.GotoAsync("/lists");

        EndSessions();
        await page.Clock.FastForwardAsync(10_000);

        await page.ShowsAsync("h1", "Du är utloggad");
    }

    private void EndSessions()
    {
        using var db = Databases.Open(Setup.Settings.Folder["data/sessions/sessions.db"]);
        db.Execute("DELETE FROM records WHERE key LIKE 'session%'");
    }
}
