using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Benchmarks;

/// <summary>Sites that have followed a large round from its opening, so that every application is in the history.</summary>
internal static class NationalBenchmark
{
    /// <summary>These releases read a university's whole round for any list. A later commit is held to the usual limit.</summary>
    private static readonly string[] SlowReleases = ["8903850", "d950659"];

    /// <summary>Staff of every department of 40 universities take turns, beside those of one university.</summary>
    public static async Task RunAsync(Report report)
    {
        var export = new UniversityExport(Departments: 1000, Offerings: 18_000, Rounds: 1, Applicants: 400_000)
        {
            Universities = 40,
        };
        var codes = Enumerable.Range(0, export.Universities).Select(export.UniversityOf).ToList();
        using var folder = new TempFolder();
        WriteTwoNights(export, folder);
        var settings = Imported(Child.NyaWeb, folder);
        settings["Access:Issuers:0:EntityId"] = TestIdp.Lund.EntityId;
        settings["Access:Issuers:0:Universities"] = string.Join(' ', codes);
        using var site = await Staff.OpenAsync(Child.NyaWeb, settings);
        List<Visitor> users = [];
        foreach (var code in codes)
        {
            users.Add(await site.SignInAtAsync(code));
        }

        // With one university, each turn goes to one of its departments instead.
        Task<double> CostAsync(string page, int universities)
        {
            var departments = Enumerable
                .Range(0, export.Departments)
                .Select(turn => turn - (turn % users.Count) + (turn % universities));
            return site.CostAsync([
                .. departments.Select(i => (users[i % users.Count], $"{page}?department={UniversityExport.IdOf(i)}")),
            ]);
        }

        report.Start("1 university", "40 universities", "ratio");
        foreach (var (name, page) in new[] { ("list", "/lists"), ("start page", "/"), ("statistics", "/statistics") })
        {
            var cost = await Usage.InTurnAsync(1, users.Count, universities => CostAsync(page, universities));
            report.More($"CPU for a department's {name}", cost, "ms", atMost: 2);
        }

        report.Start("40 universities");
        report.Figure("peak memory", site.PeakMegabytes, "MB", atMost: 400);

        // These hold every application a second time, which is more than the cache has room for.
        foreach (var page in new[] { "/", "/lists?sort=priority", "/statistics" })
        {
            await site.CostAsync(users.ConvertAll(user => (user, page)));
        }

        report.Figure("the same, after each whole university's pages too", site.PeakMegabytes, "MB", atMost: 400);
    }

    /// <summary>One offering's list, in one university's round of 700,000 applications.</summary>
    public static async Task CompareFirstListAsync(Report report, string earlierDll)
    {
        using var folder = new TempFolder();
        WriteTwoNights(new UniversityExport(Departments: 100, Offerings: 3000, Rounds: 1, Applicants: 175_000), folder);
        string[] earlier = ["dotnet", earlierDll];
        using var before = await Staff.OpenAsync(earlier, Imported(earlier, folder));
        using var now = await Staff.OpenAsync(Child.NyaWeb, Imported(Child.NyaWeb, folder));

        var cost = await Usage.InTurnAsync(
            before,
            now,
            staff => staff.FirstViewCostAsync("/lists?offering=LU-100", users: 1),
            warmUps: 0
        );

        report.Start("the earlier commit", "now", "ratio");
        var limit = Array.Exists(SlowReleases, earlierDll.Contains) ? 0.05 : Report.BesideACommit;
        report.More("CPU for the first list of one offering", cost, "ms", limit);
    }

    private static void WriteTwoNights(UniversityExport export, TempFolder folder)
    {
        (export with { Applicants = 10 }).Write(folder["opening"]);
        export.Write(folder["full"]);
        foreach (var file in Directory.GetFiles(folder["opening"]))
        {
            File.SetLastWriteTimeUtc(file, DateTime.UtcNow.AddDays(-1));
        }
    }

    private static SiteSettings Imported(string[] program, TempFolder nights)
    {
        var settings = new SiteSettings();
        File.Delete(settings.Snapshots.Path);
        foreach (var night in new[] { "opening", "full" })
        {
            Child.Tool([.. program, "import", nights[night], $"--Storage:Directory={settings["Storage:Directory"]}"]);
        }

        return settings;
    }
}
