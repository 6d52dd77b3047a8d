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
