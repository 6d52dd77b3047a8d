using System.Globalization;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Benchmarks;

/// <summary>A first import and the next night's, beside an earlier commit.</summary>
internal static class ImportBenchmark
{
    /// <param name="earlierDll">It writes the export, so that both can import it.</param>
    public static async Task RunAsync(Report report, string earlierDll)
    {
        using var folder = new TempFolder();
        string[] earlier = ["dotnet", earlierDll];
        var (first, next) = (folder["first"], folder["next"]);
        Child.Tool([.. earlier, "demo", "--applicants", "100000", "--out", first]);
        Child.Tool("cp", "-r", first, next);
        PageBenchmark.AdmitSomeReserves(next);

        report.Start("the earlier commit", "now", "ratio");
        foreach (
            var (name, exports) in new[] { ("a first import", [first]), ("the next night's", new[] { first, next }) }
        )
        {
            var cost = await Usage.InTurnAsync(
                earlier,
                Child.NyaWeb,
                program => CostOfLastAsync(program, exports),
                warmUps: 0
            );
            report.More($"CPU for {name}", cost, "s", atMost: 1.1);
        }
    }

    /// <summary>The CPU seconds of one import.</summary>
    public static async Task<double> CostAsync(string[] program, string export, string storage) =>
        (await MeasureAsync(program, export, storage)).Cpu;

    public static async Task<(double Cpu, double PeakMegabytes)> MeasureAsync(
        string[] program,
        string export,
        string storage
    )
    {
        using var folder = new TempFolder();
        string[] timed = ["/usr/bin/time", "-f", "%U %S %M", "-o", folder["usage"], .. program];
        await Task.Run(() => Child.Tool([.. timed, "import", export, $"--Storage:Directory={storage}"]));
        var usage = Array.ConvertAll(File.ReadAllText(folder["usage"]).Split(' '), text =>
            double.Parse(text, CultureInfo.InvariantCulture)
        );
        return (usage[0] + usage[1], usage[2] * 1024 / 1e6);
    }

    private static async Task<double> CostOfLastAsync(string[] program, string[] exports)
    {
        using var folder = new TempFolder();
        var cost = 0.0;
        foreach (var export in exports)
        {
            cost = await CostAsync(program, export, folder["data"]);
        }

        return cost;
    }
}
