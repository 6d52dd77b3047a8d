using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace NyaWeb.E2E.Support;

internal static class Browsing
{
    /// <summary>Fills in SimpleSAMLphp's form, and waits until NyaWeb answers.</summary>
    public static async Task EnterPasswordAsync(this IPage page, string account, bool withJavaScript = true)
    {
        await page.FillAsync("#username", account);
        await page.FillAsync("#password", account);
        await page.PressAsync("#password", "Enter");
        if (!withJavaScript)
        {
            await page.ClickAsync("noscript button");
        }

        await page.WaitForSelectorAsync(".brand");
        await page.WaitForLoadStateAsync();
    }

    /// <summary>All of axe's default rules, which include its best practices, and WCAG 2.2's target size.</summary>
    public static async Task<IEnumerable<string>> AxeAsync(this IPage page)
    {
        // RunAxe opens a blank page for every run, to join the results of frames. Our pages have none.
#pragma warning disable CS0618
        var result = await page.RunAxeLegacy(
            context: null,
            new()
            {
                Rules = new() { ["target-size"] = new() { Enabled = true } },
                ResultTypes = [ResultType.Violations],
            }
        );
#pragma warning restore CS0618
        Assert.NotEmpty(result.Passes);
        return result.Violations.Select(violation => $"{violation.Id} at {violation.Nodes[0].Html}");
    }

    public static Task ClickButtonAsync(this IPage page, string name) =>
        page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).ClickAsync();

    public static Task ClickLinkAsync(this IPage page, string name) =>
        page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true }).First.ClickAsync();

    public static Task ShowsAsync(this IPage page, string selector, params string[] texts) =>
        Assertions.Expect(page.Locator(selector)).ToHaveTextAsync(texts, new() { Timeout = 20_000 });

    public static Task<int> StatusOfAsync(this IPage page, string path) =>
        page.EvaluateAsync<int>("path => fetch(path).then(response => response.status)", path);

    /// <summary>A page that comes from the back/forward cache has no load event, which Playwright would wait for.</summary>
    public static Task PressBackAsync(this IPage page) => page.GoBackAsync(new() { WaitUntil = WaitUntilState.Commit });
}
