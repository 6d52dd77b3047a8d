using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Benchmarks;

/// <summary>Whether cost follows the number of sessions. Every session comes from a real login.</summary>
internal static class SessionBenchmark
{
    private const int Step = 10_000;
    private const int ActiveUsers = 1000;

    public static async Task RunAsync(Report report)
    {
        using var folder = new TempFolder();
        var metadata = folder.Write("idp.xml", TestIdp.SignedAggregate(Contender.Idp));
        using Contender few = new NyaWebContender(metadata),
            many = new NyaWebContender(metadata);
        await Task.WhenAll(few.StartAsync(), many.StartAsync());

        Dictionary<Contender, string[]> cookies = new() { [few] = new string[Step], [many] = new string[10 * Step] };
        Task SignInAsync(Contender server, int step) =>
            Usage.CpuEachAsync([], Step, 3, async i =>
                cookies[server][(step * Step) + i] = await server.SignInAsync((step * Step) + i)
            );
        await SignInAsync(few, 0);
        List<double> memory = [];
        for (var step = 0; step < 10; step++)
        {
            await SignInAsync(many, step);
            memory.Add(Usage.ResidentMegabytes(many.Processes[0]));
        }

        // The same number of users is active in both, spread over all the sessions.
        var request = await Usage.InTurnAsync(
            few,
            many,
            server =>
                Usage.CpuEachAsync(server.Processes, 50_000, 8, i =>
                    Usage.GetAsync(
                        server.Http,
                        server.SmallPath,
                        cookies[server][i % ActiveUsers * (cookies[server].Length / ActiveUsers)]
                    )
                ),
            rounds: 5
        );

        report.Start("after 10,000 logins", "after 100,000", "ratio");
        report.More("CPU for a small request", request, "µs", Report.AtTenTimesTheSize);

        report.More("resident memory", (memory[0], memory[9]), "MB", 1.1);
    }
}
