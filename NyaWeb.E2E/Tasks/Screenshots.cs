using NyaWeb.E2E.Support;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Tasks;

internal static class Screenshots
{
    public static Task ForReadmeAsync() =>
        new Setup().RunAsync(async setup =>
        {
            foreach (
                var (account, url, name) in new[]
                {
                    ("lund", "/lists?since=2020-01-01&department=3011&sort=changed&order=desc", "list"),
                    ("lund", "/statistics?department=4500", "statistics"),
                    ("faulty", "/me?lang=en", "access"),
                }
            )
            {
                var page = await setup.SignInAsync(account, url);
                await page.SetViewportSizeAsync(1366, 768);
                await page.ScreenshotAsync(new() { Path = Repository.Path($"docs/images/{name}.png") });
            }
        });

    /// <summary>For looking the pages over: Swedish on a desktop and a phone, and English on a desktop.</summary>
    public static Task OfEveryPageAsync(string folder) =>
        new FederatedSetup().RunAsync(async setup =>
        {
            foreach (var (language, width) in new[] { ("sv", 1366), ("sv", 360), ("en", 1366) })
            {
                await Tour.TakeAsync(setup, language, async (name, page) =>
                {
                    await page.SetViewportSizeAsync(width, 768);
                    await page.ScreenshotAsync(
                        new() { Path = Path.Combine(folder, $"{language}-{width}-{name}.png"), FullPage = true }
                    );
                });
            }

            var printed = await setup.SignInAsync("lund");
            string[] addresses =
            [
                "/lists?view=print&kind=admitted",
                "/lists",
                "/lists?view=print&kind=reserves",
                "/statistics?department=4500",
                "/applicants/A0000004",
                "/lists?view=rollcall&kind=admitted",
                "/lists?view=print&since=2020-01-01",
                "/",
            ];
            foreach (var (i, address) in addresses.Index())
            {
                await printed.GotoAsync(address);
                await printed.PdfAsync(
                    new() { Path = Path.Combine(folder, $"printed-{i}.pdf"), PreferCSSPageSize = true }
                );
            }
        });
}
