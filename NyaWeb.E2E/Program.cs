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
            ["sign-in", var origin] => SignInCheck.RunAsync(origin),
            _ => throw new ArgumentException(
                "Expected: bench NAME DLL [FIRST_DLL EARLIER_DLL], screenshots [FOLDER], upgrade DLL, or sign-in ORIGIN."
            ),
        };

    private static Task BenchAsync(string name, string published, string[] earlier)
    {
        Child.NyaWeb = ["dotnet", published];
        return name switch
        {
            "pages" => PageBenchmark.RunAsync(firstRelease: earlier[0], earlier[1]),
            "peer" => PeerBenchmark.CompareRequestsAsync(),
            "logins" => PeerBenchmark.CompareLoginsWithAsync(earlier[0]),
            "metadata" => PeerBenchmark.CompareStartsAsync(),
            "sessions" => SessionBenchmark.RunAsync(),
            "scale" => ScaleBenchmark.RunAsync(),

            _ => throw new ArgumentException($"There is no benchmark {name}."),
        };
    }
}
