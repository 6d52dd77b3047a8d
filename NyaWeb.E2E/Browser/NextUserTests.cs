using Microsoft.Playwright;
using NyaWeb.E2E.Support;

namespace NyaWeb.E2E.Browser;

/// <summary>One user signs out, and another sits down at the same browser.</summary>
public sealed class NextUserTests(Setup setup) : BrowserTest(setup), IClassFixture<Setup>
{
    private const string Applicant = "/applicants/A0000004";
    private const string Start = "/?other-user";

    [Theory]
    [InlineData("base", Start)]
    [InlineData("lund", Applicant)]
    public async Task SignInAgain_InTheOtherTab_LeadsBackOnlyForTheSameUser(string next, string landing)
    {
        var page = await Setup.SignInAsync("lund");
        var other = await page.Context.NewPageAsync();
        await other.GotoAsync(Applicant);
        await page.ClickButtonAsync("Logga ut");
        await page.WaitForSelectorAsync("#everywhere");

        await other.ClickLinkAsync("Logga in igen");
        await other.EnterPasswordAsync(next);

        Assert.Equal(Setup.Origin + landing, other.Url);
        AssertThatBaseHasSeenNobody();
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Back_AfterASignOut_DoesNotTakeTheNextUserToTheApplicant(bool withJavaScript)
    {
        var page = await Setup.SignInAsync("lund", withJavaScript ? Applicant : "/lists", withJavaScript);
        if (!withJavaScript)
        {
            await page.ClickAsync("#list tbody a");
        }

        await page.ClickButtonAsync("Logga ut");
        await page.WaitForSelectorAsync("#everywhere");

        await page.PressBackAsync();
        if (withJavaScript)
        {
            await page.ClickLinkAsync("Logga in igen");
        }

        await page.EnterPasswordAsync("base", withJavaScript);

        await Assertions.Expect(page).ToHaveURLAsync(Setup.Origin + Start);
        AssertThatBaseHasSeenNobody();
    }

    [Fact]
    public async Task SeveralStepsBack_ToAPageThatWasOpenedByItsAddress_DoNotTakeTheNextUserThere()
    {
        var page = await Setup.SignInAsync("lund");
        await page.GotoAsync(Applicant);
        var entries = await page.EvaluateAsync<int>("history.length");
        await page.ClickLinkAsync("Min behörighet");
        await page.ClickButtonAsync("Logga ut");
        await page.WaitForSelectorAsync("#everywhere");

        await page.EvaluateAsync("entries => history.go(entries - history.length)", entries);
        await page.EnterPasswordAsync("base");

        await Assertions.Expect(page).ToHaveURLAsync(Setup.Origin + Start);
        AssertThatBaseHasSeenNobody();
    }

    [Fact]
    public async Task Back_AfterAnotherUserHasSignedIn_LeavesTheLastUsersPageAtOnce()
    {
        var page = await Setup.SignInAsync("lund", "/lists");
        var entries = await page.EvaluateAsync<int>("history.length");
        await page.ClickLinkAsync("Min behörighet");
        await page.ClickButtonAsync("Logga ut");
        await page.WaitForSelectorAsync("#everywhere");
        await page.ClickLinkAsync("Logga in igen");
        await page.EnterPasswordAsync("department");
        await page.ClickLinkAsync("Min behörighet");
        await page.ShowsAsync("h1", "Min behörighet");
        var listWasAskedFor = page.WaitForResponseAsync("**/lists");

        await page.EvaluateAsync("entries => history.go(entries - history.length)", entries);

        await listWasAskedFor;
        await page.ShowsAsync("h1", "Att göra: 4500 Institutionen för psykologi");
    }

    [Theory]
    [InlineData("/lists", "#exports summary", "[value=csv]")]
    [InlineData(Applicant, "h1", "#summary [href^=mailto]")]
    public async Task Tab_AfterADownloadOrAMailLink_StillLeavesAtASignOut(string url, string first, string second)
    {
        var page = await Setup.SignInAsync("lund", url);
        var other = await page.Context.NewPageAsync();
        await other.GotoAsync("/me");
        await page.ClickAsync(first);
        await page.Locator(second).DispatchEventAsync("click");

        await other.ClickButtonAsync("Logga ut");

        await page.WaitForURLAsync("**/signed-out*");
    }

    [Fact]
    public async Task ExportLink_OpenedSignedOut_DownloadsAndEndsOnOurPage()
    {
        var page = await Setup.OpenAsync();
        await page.GotoAsync("/lists?kind=admitted&format=csv");

        var download = await page.RunAndWaitForDownloadAsync(() => page.ClickAsync(".accounts [value=lund]"));

        Assert.StartsWith("antagna-", download.SuggestedFilename);
        await page.ShowsAsync("h1", "Din nedladdning");
        Assert.Equal($"{Setup.Origin}/", page.Url);
        Assert.Empty(await page.AxeAsync());
    }

    private void AssertThatBaseHasSeenNobody()
    {
        var lines = Directory.GetFiles(Setup.Settings.Folder["data/audit"], "*.jsonl").SelectMany(File.ReadLines);
        Assert.DoesNotContain(lines, line => line.Contains("base@lu.se") && line.Contains("view-applicant"));
    }
}
