using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Benchmarks;

/// <summary>The first statistics page after an import, at a very wide university, beside an earlier commit.</summary>
internal static class FirstViewBenchmark
{
    /// <summary>That release counted every offering of every round. A later commit is held to the usual limit.</summary>
    private const string SlowRelease = "d950659";

    public static async Task RunAsync(Report report, string earlierDll)
    {
        using var folder = new TempFolder();
        new UniversityExport(Departments: 400, Offerings: 3000, Rounds: 20, Applicants: 150_000).Write(
            folder["export"]
        );
        using var before = await Staff.OpenAsync(["dotnet", earlierDll], folder["export"]);
        using var now = await Staff.OpenAsync(Child.NyaWeb, folder["export"]);
        (string Name, string Address, int Users)[] views =
        [
            ("a department's statistics", "/statistics?department=4500", 1),
            ("the university's statistics", "/statistics", 1),
            ("the university's statistics by 4 users at once", "/statistics", 4),
        ];

        report.Start("the earlier commit", "now", "ratio");
        foreach (var (name, address, users) in views)
        {
            var cost = await Usage.InTurnAsync(
                before,
                now,
                staff => staff.FirstViewCostAsync(address, users),
                warmUps: 0
            );
            report.More(
                $"CPU for the first view of {name}",
                cost,
                "s",
                earlierDll.Contains(SlowRelease) ? 0.1 : Report.BesideACommit
            );
        }
    }
}
