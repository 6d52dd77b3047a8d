using NyaWeb.E2E.Benchmarks;
using NyaWeb.E2E.Tasks;

namespace NyaWeb.E2E;

/// <summary>What <c>scripts/</c> runs besides the tests.</summary>
internal static class Program
{
    private static Task Main(string[] args) =>
        args switch
        {
            ["bench", "peer"] => PeerBenchmark.RunAsync(),
            ["bench", "sessions"] => SessionBenchmark.RunAsync(),
            ["bench", "scale"] => ScaleBenchmark.RunAsync(),
            ["upgrade", var earlier] => UpgradeCheck.RunAsync(earlier),
            ["screenshots"] => Screenshots.ForReadmeAsync(),
            ["screenshots", var folder] => Screenshots.OfEveryPageAsync(folder),
            ["sign-in", var origin] => SignInCheck.RunAsync(origin),
            _ => throw new ArgumentException(
                "Expected: bench peer|sessions|scale, screenshots [FOLDER], upgrade DLL, or sign-in ORIGIN."
            ),
        };
}
