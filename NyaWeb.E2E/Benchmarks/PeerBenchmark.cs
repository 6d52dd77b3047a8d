using System.Diagnostics;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Benchmarks;

/// <summary>NyaWeb beside Shibboleth SP.</summary>
internal static class PeerBenchmark
{
    public static async Task RunAsync()
    {
        using var folder = new TempFolder();
        Child.Tool("chmod", "a+rX", folder.Path);
        Report.Start("Shibboleth SP", "NyaWeb");
        await CompareRequestsAsync(folder.Write("idp.xml", TestIdp.SignedAggregate(Contender.Idp)));
        await CompareStartsAsync(LargeAggregate.Write(folder));
    }

    private static async Task CompareRequestsAsync(string metadata)
    {
        using Contender peer = new ShibbolethContender(metadata),
            ours = new NyaWebContender(metadata);
        await Task.WhenAll(peer.StartAsync(), ours.StartAsync());

        var users = 0;
        var login = await Usage.InTurnAsync(
            peer,
            ours,
            server =>
                Usage.CpuEachAsync(server.Processes, 1000, 2, _ =>
                    server.SignInAsync(Interlocked.Increment(ref users))
                ),
            warmUps: 2
        );
        Report.Less("CPU for a whole login", login, "ms", 1.5);

        foreach (var connections in new[] { 16, 1 })
        {
            var request = await Usage.InTurnAsync(peer, ours, async server =>
            {
                var cookies = await server.SignInAsync(0);
                return await Usage.CpuEachAsync(server.Processes, 30_000, connections, _ =>
                    Usage.GetAsync(server.Http, server.SmallPath, cookies)
                );
            });
            Report.Less(
                $"CPU for a small signed-in request, {connections} at a time",
                request,
                "µs",
                connections > 1 ? 4 : null
            );
        }
    }

    private static async Task CompareStartsAsync(string aggregate)
    {
        List<double> peerPeaks = [],
            ourPeaks = [];
        var start = await Usage.InTurnAsync(
            true,
            false,
            async isPeer =>
            {
                using Contender server = isPeer ? new ShibbolethContender(aggregate) : new NyaWebContender(aggregate);
                var clock = Stopwatch.StartNew();
                await server.StartAsync();
                await Usage.GetAsync(server.Http, server.SmallPath, await server.SignInAsync(0));
                (isPeer ? peerPeaks : ourPeaks).Add(Usage.PeakMegabytes(server.Processes[0]));
                return clock.Elapsed.TotalSeconds;
            },
            warmUps: 0
        );

        Report.Less(
            $"start to first login, with a signed aggregate of {new FileInfo(aggregate).Length / 1_000_000} MB",
            start,
            "s",
            2
        );
        Report.Less("peak memory for that", (Usage.Median(peerPeaks), Usage.Median(ourPeaks)), "MB", 4);
    }
}
