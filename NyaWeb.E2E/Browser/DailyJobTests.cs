using System.Text.RegularExpressions;
using Microsoft.Playwright;
using NyaWeb.E2E.Support;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Browser;

public class DailyJobTests(Setup setup) : BrowserTest(setup), IClassFixture<Setup>
{
    [Fact]
    public async Task LatestChanges_TakeOneClickWithoutJavaScript()
    {
        var page = await Setup.SignInAsync("lund", withJavaScript: false);

        await page.ClickAsync("#changes");

        await Assertions
            .Expect(page.Locator("#list tbody tr").First)
            .ToContainTextAsync(
                new Regex(@"\d{4}-\d\d-\d\d\s+(Reserv|Antagen)(, har tackat ja)?\s+(Antagen|Tackat nej)")
            );
    }

    [Fact]
    public async Task AddressesOfEveryoneAdmittedInAWeek_TakeThreeClicksAfterTheDayIsChosen()
    {
        var page = await Setup.SignInAsync("lund");
        await page.Context.GrantPermissionsAsync(["clipboard-read", "clipboard-write"]);
        var lastNight = int.Parse(await page.InnerTextAsync("#newly-admitted strong"), null);
        await page.ClickAsync("#last-week");
        await page.WaitForSelectorAsync("#last-import");
        var inAWeek = int.Parse(await page.InnerTextAsync("#newly-admitted strong"), null);

        await page.ClickAsync("#newly-admitted");
        await page.ClickButtonAsync("E-postadresser");
        await page.ClickButtonAsync("Kopiera adresserna");

        await page.ShowsAsync("[role=status]", "Kopierat.");
        Assert.InRange(lastNight, 1, inAWeek - 1);
        Assert.StartsWith($"{inAWeek} ", await page.InnerTextAsync("[for=addresses]"));
    }

    [Theory]
    [InlineData("#offerings a[href*='kind=admitted']", "#newly-admitted")]
    [InlineData("#offerings a[href*='kind=admitted']", "#unanswered")]
    [InlineData("#offerings a[href*='kind=reserves']", "#next-reserves")]
    public async Task AddressesOfADailyListOfOneCourse_TakeFourClicksFromTheStartPage(string list, string shortcut)
    {
        var page = await Setup.SignInAsync("lund");
        await page.Context.GrantPermissionsAsync(["clipboard-read", "clipboard-write"]);
        await page.Locator(list).First.ClickAsync();
        var count = await page.InnerTextAsync($"{shortcut} strong");

        await page.ClickAsync(shortcut);
        await page.ClickButtonAsync("E-postadresser");
        await page.ClickButtonAsync("Kopiera adresserna");

        await page.ShowsAsync("[role=status]", "Kopierat.");
        Assert.Equal(
            await page.InputValueAsync("#addresses"),
            await page.EvaluateAsync<string>("navigator.clipboard.readText()")
        );
        Assert.StartsWith($"{count} ", await page.InnerTextAsync("[for=addresses]"));
    }

    [Fact]
    public async Task ExportMenu_LiesOverWhatIsBelowIt()
    {
        var page = await Setup.SignInAsync("lund", "/lists?kind=admitted");
        await page.ClickAsync("#exports summary");

        var box = (await page.Locator("#columns").BoundingBoxAsync())!;

        Assert.True(
            await page.EvaluateAsync<bool>(
                "([x, y]) => !!document.elementFromPoint(x, y).closest('#exports')",
                new[] { box.X + 20, box.Y + 5 }.Select(at => (int)at).ToArray()
            )
        );
    }

    [Fact]
    public async Task Copy_ThatTheBrowserRefuses_SaysSo()
    {
        var page = await Setup.SignInAsync("lund", "/lists?view=emails&kind=admitted");
        await page.EvaluateAsync("() => { navigator.clipboard.writeText = () => Promise.reject(new Error('No')); }");

        await page.ClickButtonAsync("Kopiera adresserna");

        await Assertions.Expect(page.Locator("[role=status]")).ToContainTextAsync("ville inte kopiera");
    }

    [Fact]
    public async Task ChangedControls_ComeAlongToATabAndToAnAction()
    {
        var page = await Setup.SignInAsync("lund");
        await page.GotoAsync("/lists");

        await ChooseOnlyAsync(page, "LU-3011A");
        await page.ClickAsync(".tabs [href*='kind=admitted']");
        await page.ShowsAsync("h1", "Antagna: Kandidatprogram i matematik (LU-3011A)");
        await ChooseOnlyAsync(page, "LU-3011B");
        await page.ClickButtonAsync("E-postadresser");

        await Assertions.Expect(page.Locator("h1")).ToContainTextAsync("LU-3011B");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Back_AfterChoosingAnotherOffering_ActsOnTheOneThatIsShown(bool withJavaScript)
    {
        var page = await Setup.SignInAsync("lund", "/lists?kind=admitted&offering=LU-3011A", withJavaScript);
        await ChooseOnlyAsync(page, "LU-3011B");
        await page.ClickButtonAsync("Visa");
        await Assertions.Expect(page.Locator("h1")).ToContainTextAsync("LU-3011B");

        await page.PressBackAsync();

        await Assertions.Expect(page.Locator("h1:visible")).ToContainTextAsync("LU-3011A");
        await Assertions.Expect(page.Locator("#offering-picker :checked")).ToHaveValueAsync("LU-3011A");
        await page.ClickButtonAsync("E-postadresser");
        await page.ShowsAsync("h1", "E-postadresser, antagna: Kandidatprogram i matematik (LU-3011A)");
    }

    [Fact]
    public async Task Back_FromAnApplicant_ShowsTheSearchAgain()
    {
        var page = await Setup.SignInAsync("lund");
        await page.FillAsync("#query", "karl");
        await page.PressAsync("#query", "Enter");
        await page.ClickAsync("#results a");
        await page.WaitForSelectorAsync("#number");

        await page.PressBackAsync();

        Assert.Equal(50, await page.Locator("#results a").CountAsync());
    }

    [Fact]
    public async Task Language_SwitchedWithoutJavaScript_KeepsThePastedValues()
    {
        var page = await Setup.OpenAsync(withJavaScript: false);
        await page.GotoAsync("/check");
        await page.FillAsync("#values", $"{Login.G}base:o=LU");
        await page.ClickAsync("#paste button");
        await page.WaitForSelectorAsync("#result");

        await page.ClickAsync(".language");

        await page.ShowsAsync("#verdicts .tag", "Accepted");
    }

    [Theory]
    [InlineData("/", "#newly-admitted", "Nyantagna", "since=2020-01-01")]
    [InlineData("/", "#unanswered", "Antagna som inte har svarat", "answer=none")]
    [InlineData("/", "#offerings [href*='LU-3011A'][href*='change=admitted']", "Nyantagna", "since=2020-01-01")]
    [InlineData("/lists?change=lost", ".tags a", "Ändringar", "since=2020-01-01")]
    [InlineData("/lists", "#lost", "Förlorat en plats", "since=2020-01-01")]
    [InlineData("/lists", ".pager [rel=next]", "Ändringar", "since=2020-01-01")]
    public async Task ChangedControls_ComeAlongToAShortcutAndThePager(
        string url,
        string link,
        string task,
        string parameter
    )
    {
        var page = await Setup.SignInAsync("lund", url);
        await ChooseOnlyAsync(page, "LU-3011A");
        await page.FillAsync("#since", "2020-01-01");

        await page.ClickAsync(link);

        await page.ShowsAsync("h1", $"{task}: Kandidatprogram i matematik (LU-3011A)");
        Assert.Contains(parameter, page.Url);
        Assert.Equal(parameter.StartsWith("since", StringComparison.Ordinal), page.Url.Contains("since"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Back_ToTheStartPage_ShowsTheDayThatItsFiguresAreOf(bool withJavaScript)
    {
        var page = await Setup.SignInAsync("lund", "/?since=2020-01-20", withJavaScript);
        await page.FillAsync("#since", "2020-01-19");
        await page.PressAsync("#since", "Enter");
        await page.WaitForURLAsync("**/*2020-01-19*");

        await page.PressBackAsync();

        await page.ShowsAsync(".period span", "Ändringar sedan 2020-01-20.");
        await Assertions.Expect(page.Locator("#since")).ToHaveValueAsync("2020-01-20");
    }

    [Theory]
    [InlineData("/lists?kind=admitted", 15)]
    [InlineData("/lists", 15)]
    [InlineData("/lists?change=lost", 14)]
    public async Task List_At1280By900_HasOneLineARow(string url, int leastRows)
    {
        var page = await Setup.SignInAsync("lund", url);
        await page.SetViewportSizeAsync(1280, 900);

        var rows = await page.EvaluateAsync<int[][]>(
            "[...document.querySelectorAll('#list tbody tr')].map(row => row.getBoundingClientRect()).map(box => [Math.round(box.bottom), Math.round(box.height)])"
        );

        Assert.InRange(rows.Count(row => row[0] <= 900), leastRows, 50);
        Assert.All(rows, row => Assert.InRange(row[1], 20, 36));
        Assert.InRange(await page.EvaluateAsync<int>("document.documentElement.scrollWidth"), 0, 1280);
    }

    [Theory]
    [InlineData("/lists")]
    [InlineData("/lists?kind=reserves")]
    [InlineData("/lists?offering=LU-3011A&eligible=yes")]
    public async Task List_OnALaptop_ShowsTenRowsAndKeepsItsHeadings(string url)
    {
        var page = await Setup.SignInAsync("lund");
        await page.SetViewportSizeAsync(1366, 768);
        await page.GotoAsync(url);

        var rows = await page.EvaluateAsync<int>(
            "[...document.querySelectorAll('#list th[scope=row]')].filter(row => row.getBoundingClientRect().bottom <= innerHeight).length"
        );
        var top = await page.EvaluateAsync<int>(
            "scrollTo(0, 500), Math.round(document.querySelector('#list thead th').getBoundingClientRect().top)"
        );

        Assert.InRange(rows, 10, 50);
        Assert.InRange(top, 0, 1);
    }

    [Fact]
    public async Task FirstRowOrFigure_OnASmallPhone_IsOnTheFirstScreen()
    {
        var page = await Setup.SignInAsync("lund");
        await page.SetViewportSizeAsync(360, 640);
        string[] urls =
        [
            "/",
            "/lists",
            "/lists?kind=admitted&offering=LU-3011A",
            "/lists?kind=reserves&next=3",
            "/lists?kind=admitted&since=2020-01-01&change=admitted&offering=LU-4500A",
            "/statistics?department=4500",
            "/statistics?view=departments",
            "/statistics?view=years",
        ];

        foreach (var url in urls)
        {
            await page.GotoAsync(url);
            var first = await page.Locator("main tbody th[scope=row], .figure").First.BoundingBoxAsync();
            Assert.True(first!.Y + first.Height <= 640, $"{url} begins at {first.Y} px.");
        }
    }

    [Theory]
    [InlineData("/lists", "#list thead [href*=reserve]")]
    [InlineData("/lists?kind=admitted&since=2020-01-01&change=admitted&answer=none", ".tags li:last-child")]
    public async Task SortLinksAndFilters_OnASmallPhone_AreInView(string url, string selector)
    {
        var page = await Setup.SignInAsync("lund", url);
        await page.SetViewportSizeAsync(360, 640);

        var box = await page.Locator(selector).BoundingBoxAsync();

        Assert.InRange(box!.X + box.Width, 1, 360);
    }

    [Fact]
    public async Task FoldedFilters_OnAPhoneWithoutJavaScript_CanBeOpenedAndUsed()
    {
        var page = await Setup.SignInAsync("lund", "/lists", withJavaScript: false);
        await page.SetViewportSizeAsync(360, 640);

        await page.ClickAsync(".folded > summary");
        await page.FillAsync("#since", "2020-01-01");
        await page.ClickAsync(".more > summary");
        await page.SelectOptionAsync("#answer", "no");
        await page.ClickButtonAsync("Visa");

        await page.ShowsAsync(
            ".tags a",
            "Ta bort filtret Ändrad sedan: 2020-01-01",
            "Ta bort filtret Svar: Har tackat nej"
        );
    }

    [Theory]
    [InlineData(360)]
    [InlineData(683)]
    public async Task Result_OnANarrowOrZoomedScreen_IsNeverOffIt(int width)
    {
        var page = await Setup.SignInAsync("lund");
        await page.SetViewportSizeAsync(width, 384);
        foreach (var url in new[] { "/lists", "/applicants/A0000004" })
        {
            await page.GotoAsync(url);

            Assert.InRange(
                await page.EvaluateAsync<int>(
                    "Math.ceil(Math.max(0, ...[...document.querySelectorAll('td .tag')].map(tag => tag.getBoundingClientRect().right)))"
                ),
                1,
                width
            );
        }
    }

    [Fact]
    public async Task Print_OfOnePage_SaysThatItIsAPartAndHowOldTheDataIs()
    {
        var page = await Setup.SignInAsync("lund", "/lists");

        await page.EmulateMediaAsync(new() { Media = Media.Print });

        Assert.Matches(@"Rad 1–50 av \d+.*bara en del av listan", await page.InnerTextAsync("caption"));
        Assert.Matches(@"\d{4}-\d\d-\d\d", await page.InnerTextAsync(".title"));
    }

    [Fact]
    public async Task Print_OfAnApplicant_HasTheNameOnEverySheetAndTheEarlierRounds()
    {
        var page = await Setup.SignInAsync("lund", "/applicants/A0000004");
        var (name, number) = ((await page.InnerTextAsync("h1")).Split(' ')[^1], await page.InnerTextAsync("#number"));
        var lastRound = await page.Locator(".applications caption").Last.TextContentAsync();
        var pdf = Setup.Settings.Folder["applicant.pdf"];

        await page.PdfAsync(
            new()
            {
                Path = pdf,
                Width = "20cm",
                Height = "7cm",
            }
        );

        var sheets = Child.Tool("pdftotext", "-layout", pdf, "-").TrimEnd('\f', '\n').Split('\f');
        Assert.InRange(sheets.Length, 2, 9);
        Assert.All(sheets, sheet => Assert.Matches($"{name}.* · {number}", sheet));
        Assert.Contains(lastRound!, string.Concat(sheets));
    }

    [Fact]
    public async Task ForcedColours_KeepChartLabelsAndMarkOneMenuItem()
    {
        var page = await Setup.SignInAsync("lund", "/statistics");

        await page.EmulateMediaAsync(new() { ForcedColors = ForcedColors.Active, ColorScheme = ColorScheme.Dark });

        Assert.True(
            await page.EvaluateAsync<bool>(
                "[...document.querySelectorAll('.chart text')].every(text => getComputedStyle(text).fill === getComputedStyle(document.body).color)"
            )
        );
        Assert.Equal(
            1,
            await page.EvaluateAsync<int>(
                "[...document.querySelectorAll('.menu a')].filter(link => getComputedStyle(link).borderBottomWidth !== '0px').length"
            )
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public Task SignInsAnswer_PostedAgainAsByBack_SaysThatOneIsSignedIn(bool isCrossSite) =>
        new Setup { IsCrossSite = isCrossSite }.RunAsync(async own =>
        {
            var page = await own.OpenAsync();
            var posted = page.WaitForRequestAsync("**/saml/acs");
            await page.GotoAsync("/saml/login");
            await page.EnterPasswordAsync("lund");
            var response = System.Web.HttpUtility.ParseQueryString((await posted).PostData!)["SAMLResponse"];

            await page.GotoAsync($"{own.IdpOrigin}/module.php/core/frontpage_welcome.php");
            await page.SetContentAsync(
                $"<form method=post action='{own.Origin}/saml/acs'><button name=SAMLResponse value='{response}'>Again</button></form>"
            );
            await page.ClickButtonAsync("Again");

            await page.ShowsAsync("h1", "Du är redan inloggad");
        });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task SeveralCourses_AreTickedOnce_AndThenGiveOneMailing(bool withJavaScript)
    {
        var page = await Setup.SignInAsync("lund", withJavaScript: withJavaScript);

        await page.ClickAsync("#offering");
        await page.CheckAsync("[value=LU-3011A]");
        await page.CheckAsync("[value=LU-4500A]");
        await page.ClickButtonAsync("Visa de ikryssade");
        await page.WaitForSelectorAsync("#show-all");
        await page.ClickLinkAsync("Listor");
        await page.ClickButtonAsync("E-postadresser");

        await page.ShowsAsync("h1", "E-postadresser, sökande: 2 valda anmälningsalternativ");
    }

    private static async Task ChooseOnlyAsync(IPage page, string code)
    {
        await page.ClickAsync("#offering");
        foreach (var ticked in await page.Locator("#offering-picker :checked").ElementHandlesAsync())
        {
            await ticked.UncheckAsync();
        }

        await page.CheckAsync($"[value={code}]");
        await page.ClickAsync("#offering");
    }
}
