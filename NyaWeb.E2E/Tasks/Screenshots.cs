using NyaWeb.Admissions.Demo;
using NyaWeb.Admissions.Import;
using NyaWeb.E2E.Benchmarks;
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
                    ("lund", "/", "start"),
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

    /// <summary>The 4 main pages' first screens, on a laptop and a phone, with the demo and then with a folder of reports.</summary>
    public static Task OfTheMainPagesAsync(string folder) =>
        new Setup().RunAsync(async setup =>
        {
            await ShootMainPagesAsync(setup, Path.Combine(folder, "demo"));

            var reports = setup.Settings.Folder["reports"];
            await new DemoReports(reports, applicants: 3000).WriteAsync();
            new Importer(setup.Settings.Snapshots, TimeProvider.System, _ => { }).Import(reports);
            await ShootMainPagesAsync(setup, Path.Combine(folder, "reports"));
        });

    /// <summary>The pages that grow with a university, at a real one's size: on a desktop, on a phone and in print.</summary>
    public static Task OfALargeUniversityAsync(string folder) =>
        new Setup().RunAsync(async setup =>
        {
            var export = setup.Settings.Folder["export"];
            new UniversityExport(Departments: 45, Offerings: 780, Rounds: 10, Applicants: 40_000).Write(export);
            var importer = new Importer(setup.Settings.Snapshots, TimeProvider.System, _ => { });
            importer.Import(export);
            PageBenchmark.AdmitSomeReserves(export, oneIn: 30);
            importer.Import(export);

            const string Mine = "offering=LU-0&offering=LU-45&offering=LU-90";
            (string Account, string Name, string Url)[] stops =
            [
                ("lund", "home", "/"),
                ("lund", "home-mine", $"/?{Mine}"),
                ("lund", "reserves", $"/lists?kind=reserves&next=3&{Mine}"),
                ("lund", "changes", "/lists?change=admitted"),
                ("lund", "addresses", "/lists?view=emails"),
                ("lund", "years", "/statistics?view=years"),
                ("lund", "offering", "/statistics?offering=LU-45"),
                ("lund", "applicant", "/applicants/A0000004"),
                ("nodepartments", "central-home", "/"),
                ("nodepartments", "central-departments", "/statistics?view=departments"),
                ("nodepartments", "central-list", "/lists"),
            ];
            foreach (var (account, name, url) in stops)
            {
                var page = await setup.SignInAsync(account, url);
                await page.PdfAsync(
                    new() { Path = Path.Combine(folder, $"large-{name}.pdf"), PreferCSSPageSize = true }
                );
                foreach (var width in new[] { 1366, 360 })
                {
                    await page.SetViewportSizeAsync(width, 900);
                    await page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"large-{width}-{name}.png") });
                }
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

    private static async Task ShootMainPagesAsync(Setup setup, string prefix)
    {
        var page = await setup.SignInAsync("lund", "/lists?answer=no");
        var saidNo = await page.Locator("#list tbody th a").First.GetAttributeAsync("href");
        (string Name, string Url)[] stops =
        [
            ("start", "/"),
            ("admitted", "/lists?kind=admitted"),
            ("applicants", "/lists"),
            ("reserves", "/lists?kind=reserves&next=3"),
            ("lost", "/lists?change=lost"),
            ("statistics", "/statistics"),
            ("years", "/statistics?view=years"),
            ("applicant", saidNo!),
        ];
        foreach (var (name, url) in stops)
        {
            await page.GotoAsync(url);
            foreach (var width in new[] { 1280, 390 })
            {
                await page.SetViewportSizeAsync(width, 900);
                await page.ScreenshotAsync(new() { Path = $"{prefix}-{width}-{name}.png" });
            }
        }
    }
}
