using NyaWeb.E2E.Benchmarks;
using NyaWeb.E2E.Tasks;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E;

/// <summary>What <c>scripts/</c> runs besides the tests.</summary>
internal static class Program
{
    private static Task Main(string[] args) =>
        args switch
        {
            ["bench", var name, var published, .. var earlier] => BenchAsync(name, published, earlier),
            ["upgrade", var earlier] => UpgradeCheck.RunAsync(earlier),
            ["screenshots"] => Screenshots.ForReadmeAsync(),
            ["screenshots", var folder] => Screenshots.OfEveryPageAsync(folder),
            ["screenshots", var folder, "large"] => Screenshots.OfALargeUniversityAsync(folder),
            ["screenshots", var folder, "main"] => Screenshots.OfTheMainPagesAsync(folder),
            ["sign-in", var origin] => SignInCheck.RunAsync(origin),
            _ => throw new ArgumentException(
                "Expected: bench NAME DLL [EARLIER_DLL], screenshots [FOLDER], upgrade DLL, or sign-in ORIGIN."
            ),
        };

    private static async Task BenchAsync(string name, string published, string[] earlier)
    {
        Child.NyaWeb = ["dotnet", published];
        var report = new Report(Console.Out);
        await (
            name switch
            {
                "pages" => PageBenchmark.RunAsync(report, earlier.SingleOrDefault()),
                "imports" => ImportBenchmark.RunAsync(report, earlier.Single()),
                "reports" => ReportBenchmark.RunAsync(report),
                "audit" => AuditBenchmark.RunAsync(report),
                "national" => NationalBenchmark.RunAsync(report),
                "first-list" => NationalBenchmark.CompareFirstListAsync(report, earlier.Single()),
                "peer" => PeerBenchmark.CompareRequestsAsync(report),
                "logins" => PeerBenchmark.CompareWithCommitAsync(report, earlier.Single()),
                "metadata" => PeerBenchmark.CompareStartsAsync(report),
                "sessions" => SessionBenchmark.RunAsync(report),
                "history" => HistoryBenchmark.RunAsync(report),
                "first-view" => FirstViewBenchmark.RunAsync(report, earlier.Single()),
                "names" => NameBenchmark.RunAsync(report),
                "scale" => ScaleBenchmark.RunAsync(report),
                _ => throw new ArgumentException($"There is no benchmark {name}."),
            }
        );

        report.Slides.ForEach(Console.Error.WriteLine);
        Environment.ExitCode = report.Slides.Count > 0 ? 1 : 0;
    }
}
