using System.Diagnostics;
using System.Globalization;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Benchmarks;

/// <summary>What processes have cost, by the kernel's own accounts.</summary>
internal static class Usage
{
    /// <summary>User and system time of the processes and of their children.</summary>
    public static double CpuSeconds(IEnumerable<Child> servers) =>
        servers
            .SelectMany(server => Family(server.Process.Id))
            .Sum(id =>
            {
                using var process = Process.GetProcessById(id);
                return process.TotalProcessorTime.TotalSeconds;
            });

    public static async Task IdleAsync(Child server)
    {
        double before;
        do
        {
            before = CpuSeconds([server]);
            await Task.Delay(TimeSpan.FromSeconds(0.5));
        } while (CpuSeconds([server]) - before > 0.03);
    }

    public static double PeakMegabytes(Child server) => Status(server, "VmHWM");

    public static double ResidentMegabytes(Child server) => Status(server, "VmRSS");

    /// <summary>Does the work so many times, so many at once, and returns the servers' CPU seconds for each.</summary>
    public static async Task<double> CpuEachAsync(
        IEnumerable<Child> servers,
        int count,
        int atOnce,
        Func<int, Task> work
    )
    {
        var before = CpuSeconds(servers);
        await Parallel.ForAsync(0, count, new ParallelOptions { MaxDegreeOfParallelism = atOnce }, async (i, _) =>
            await work(i)
        );
        return (CpuSeconds(servers) - before) / count;
    }

    /// <summary>Measures the two in turn, so that a drift in the machine's speed falls on both, and returns each one's median.</summary>
    public static async Task<(double First, double Second)> InTurnAsync<T>(
        T first,
        T second,
        Func<T, Task<double>> measure,
        int warmUps = 1,
        int rounds = 3
    )
    {
        List<(double First, double Second)> results = [];
        for (var round = 0; round < warmUps + rounds; round++)
        {
            results.Add((await measure(first), await measure(second)));
        }

        return (
            Median(results.Skip(warmUps).Select(result => result.First)),
            Median(results.Skip(warmUps).Select(result => result.Second))
        );
    }

    public static double Median(IEnumerable<double> values) => values.Order().ElementAt(values.Count() / 2);

    /// <summary>A request that must succeed, at little cost to the client, which shares the machine.</summary>
    public static async Task GetAsync(HttpClient http, string path, string cookies)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, path);
        request.Headers.TryAddWithoutValidation("Cookie", cookies);
        using var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        Assert.Equal(200, (int)response.StatusCode);
        await response.Content.CopyToAsync(Stream.Null);
    }

    private static IEnumerable<int> Family(int id) =>
        Directory
            .GetDirectories("/proc")
            .Select(folder => int.TryParse(Path.GetFileName(folder), out var other) ? other : 0)
            .Where(other => other == id || (other > 0 && ParentOf(other) == id));

    private static int ParentOf(int id)
    {
        try
        {
            return int.Parse(
                File.ReadAllText($"/proc/{id}/stat").Split(") ")[^1].Split(' ')[1],
                CultureInfo.InvariantCulture
            );
        }
        catch (IOException)
        {
            return 0;
        }
    }

    private static double Status(Child server, string field) =>
        double.Parse(
            File.ReadLines($"/proc/{server.Process.Id}/status")
                .Single(line => line.StartsWith(field, StringComparison.Ordinal))[(field.Length + 1)..^2],
            CultureInfo.InvariantCulture
        )
        * 1024
        / 1e6;
}
