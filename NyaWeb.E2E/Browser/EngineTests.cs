using System.Text.RegularExpressions;
using NyaWeb.E2E.Support;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Browser;

/// <summary>A short tour in Firefox and WebKit, of what has differed from Chromium or is likely to.</summary>
public sealed class EngineTests(Setup setup) : BrowserTest(setup), IClassFixture<Setup>
{
    private const string Applicant = "/applicants/A0000001";

    [Fact]
    public async Task Firefox_SignsInAndOutAndShowsADocumentAndPrints()
    {
        using var browser = await Firefox.StartAsync();

        await SignInAsync(browser);
        await OpenADocumentAndGoBackAsync(
            browser,
            shows: "document.querySelector('.textLayer')?.innerText.includes('demodata')"
        );
        await PrintARollCallAsync(browser);
        await SignOutWithTwoTabsAsync(browser);
    }

    [Fact]
    public async Task WebKit_SignsInAndOutAndShowsADocument()
    {
        using var browser = await WebKit.StartAsync();

        await SignInAsync(browser);
        await OpenADocumentAndGoBackAsync(
            browser,
            shows: "document.querySelector('iframe')?.offsetHeight > 0.9 * innerHeight"
        );
        await SignOutWithTwoTabsAsync(browser);
    }

    private async Task SignInAsync(DrivenBrowser browser)
    {
        await browser.GoToAsync(Setup.Origin + Applicant);
        await browser.WaitForAsync("document.querySelector('#password')");
        await browser.EvaluateAsync(
            "document.querySelectorAll('#username, #password').forEach(field => field.value = 'lund')"
        );
        await browser.ClickAsync(".password button");
        await browser.WaitForAsync("document.querySelector('#number')");
    }

    private static async Task OpenADocumentAndGoBackAsync(DrivenBrowser browser, string shows)
    {
        await browser.ClickAsync("#documents a");
        await browser.WaitForAsync(shows);

        await browser.BackAsync();
        await browser.WaitForAsync("document.querySelector('#number')?.offsetHeight > 0");
    }

    /// <summary>Of the first-choice applicants, so that some offerings need several sheets.</summary>
    private async Task PrintARollCallAsync(DrivenBrowser browser)
    {
        await browser.GoToAsync($"{Setup.Origin}/lists?view=rollcall&department=3011&first=yes");
        var boxes = (int)(await browser.EvaluateAsync("document.querySelectorAll('.box').length"))!;
        var pdf = Setup.Settings.Folder["rollcall.pdf"];
        await File.WriteAllBytesAsync(pdf, await browser.PrintAsync());

        var sheets = Child.Tool("pdftotext", "-layout", pdf, "-").TrimEnd('\f', '\n').Split('\f');
        var sizes = Regex.Matches(Child.Tool("pdfinfo", "-l", "1000", pdf), @"size: +(\d+)\S* x (\d+)");
        Assert.InRange(sheets.Length, 10, 20);
        Assert.All(sheets, sheet => Assert.Matches(@"\(LU-3011.\)\s+Hösttermin 2027", sheet));
        Assert.Equal(
            sheets.Select(_ => "upright"),
            sizes.Select(size => size.Groups[2].Value.StartsWith('8') ? "upright" : size.Value)
        );
        Assert.Equal(boxes, BoxesIn(pdf));
    }

    /// <summary>Counts the boxes' sides: straight lines about 16 points tall, which stand below each other.</summary>
    private static int BoxesIn(string pdf)
    {
        const int Width = 595;
        const int Height = 841;
        static int CountIn(string picture)
        {
            var pixels = File.ReadAllBytes(picture)[^(Width * Height)..];
            string Column(int x) =>
                string.Concat(Enumerable.Range(0, Height).Select(y => pixels[(y * Width) + x] < 160 ? '#' : ' '));
            return Enumerable.Range(0, Width).Max(x => Regex.Count(Column(x), " #{14,19} "));
        }

        Child.Tool("pdftoppm", "-gray", "-r", "72", "-W", $"{Width}", "-H", $"{Height}", pdf, pdf);
        return Directory.GetFiles(Path.GetDirectoryName(pdf)!, "*.pgm").Sum(CountIn);
    }

    private async Task SignOutWithTwoTabsAsync(DrivenBrowser browser)
    {
        Setup.Idp.DuringLogout = () => Task.Delay(TimeSpan.FromSeconds(4));
        await browser.GoToAsync(Setup.Origin + Applicant);
        var other = await browser.CurrentTabAsync();
        await browser.NewTabAsync();
        await browser.GoToAsync($"{Setup.Origin}/lists");

        await browser.ClickAsync("[action='/saml/logout'] button");
        await browser.WaitForAsync("document.querySelector('#everywhere')");
        await browser.BackAsync();
        await browser.WaitForAsync("document.querySelector('#other-tabs, #password')");

        await browser.SwitchToAsync(other);
        await browser.WaitForAsync("document.querySelector('#other-tabs')");
        await browser.ClickAsync("main .button");
        await browser.WaitForAsync("document.querySelector('#password')");
    }
}
