using System.Diagnostics;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Benchmarks;

/// <summary>NyaWeb beside Shibboleth SP.</summary>
internal static class PeerBenchmark
{
    private const int Logins = 1000;

    private static int s_users;

    public static async Task CompareRequestsAsync(Report report)
    {
        using var folder = FolderThatThePeerCanRead();
        var metadata = folder.Write("idp.xml", TestIdp.SignedAggregate(Contender.Idp));
        report.Start("Shibboleth SP", "NyaWeb", "times less");
        await CompareFirstLoginsAsync(report, metadata);

        using Contender peer = new ShibbolethContender(metadata),
            ours = new NyaWebContender(metadata);
        await Task.WhenAll(peer.StartAsync(), ours.StartAsync());

        var login = await Usage.InTurnAsync(peer, ours, LoginCostAsync, warmUps: 2);
        report.Less("CPU for a login, after 2,000", login, "ms");

        foreach (var connections in new[] { 16, 1 })
        {
            var request = await Usage.InTurnAsync(peer, ours, server => RequestCostAsync(server, connections));
            report.Less($"CPU for a small signed-in request, {connections} at a time", request, "µs");
        }
    }

    /// <summary>The same work, with an earlier build in the peer's place. These ratios have limits, since the machine matters little to them.</summary>
    public static async Task CompareWithCommitAsync(Report report, string earlierDll)
    {
        using var folder = new TempFolder();
        var metadata = folder.Write("idp.xml", TestIdp.SignedAggregate(Contender.Idp));
        using Contender earlier = new NyaWebContender(metadata, earlierDll),
            now = new NyaWebContender(metadata);
        await Task.WhenAll(earlier.StartAsync(), now.StartAsync());

        report.Start("the earlier commit", "now", "ratio");
        report.More(
            "CPU for a login, after 2,000",
            await Usage.InTurnAsync(earlier, now, LoginCostAsync, warmUps: 2),
            "ms",
            Report.BesideACommit
        );

        var request = await Usage.InTurnAsync(
            earlier,
            now,
            server => RequestCostAsync(server, 16),
            warmUps: 2,
            rounds: 9
        );
        report.More("CPU for a small signed-in request, 16 at a time", request, "µs", Report.BesideACommit);

        var aggregate = LargeAggregate.Write(folder);
        var start = await Usage.InTurnAsync(
            earlierDll,
            null,
            async dll =>
            {
                using var server = new NyaWebContender(aggregate, dll);
                return await SecondsToFirstLoginAsync(server);
            },
            warmUps: 0
        );
        report.More("start to first login, with a large aggregate", start, "s", Report.BesideACommit);
    }

    public static async Task CompareStartsAsync(Report report)
    {
        using var folder = FolderThatThePeerCanRead();
        var aggregate = LargeAggregate.Write(folder);
        report.Start("Shibboleth SP", "NyaWeb", "times less");
        List<double> peerPeaks = [],
            ourPeaks = [];
        var start = await Usage.InTurnAsync(
            true,
            false,
            async isPeer =>
            {
                using var server = Make(isPeer, aggregate);
                var seconds = await SecondsToFirstLoginAsync(server);
                (isPeer ? peerPeaks : ourPeaks).Add(Usage.PeakMegabytes(server.Processes[0]));
                return seconds;
            },
            warmUps: 0
        );

        report.Less(
            $"start to first login, with a signed aggregate of {new FileInfo(aggregate).Length / 1_000_000} MB",
            start,
            "s"
        );
        report.Less("peak memory for that", (Usage.Median(peerPeaks), Usage.Median(ourPeaks)), "MB", 4);
    }

    /// <summary>Counted from the moment that each server listens.</summary>
    private static async Task CompareFirstLoginsAsync(Report report, string metadata)
    {
        async Task<double> MeasureAsync(bool isPeer)
        {
            using var server = Make(isPeer, metadata);
            await server.StartAsync();
            return await LoginCostAsync(server);
        }

        var cost = await Usage.InTurnAsync(true, false, MeasureAsync, warmUps: 0);
        report.Less("CPU for a login, the first 1,000 after a start", cost, "ms");
    }

    private static async Task<double> SecondsToFirstLoginAsync(Contender server)
    {
        var clock = Stopwatch.StartNew();
        await server.StartAsync();
        await Usage.GetAsync(server.Http, server.SmallPath, await server.SignInAsync(0));
        return clock.Elapsed.TotalSeconds;
    }

    private static async Task<double> RequestCostAsync(Contender server, int connections)
    {
        var cookies = await server.SignInAsync(0);
        return await Usage.CpuEachAsync(server.Processes, 30_000, connections, _ =>
            Usage.GetAsync(server.Http, server.SmallPath, cookies)
        );
    }

    private static Task<double> LoginCostAsync(Contender server) =>
        Usage.CpuEachAsync(server.Processes, Logins, 2, _ => server.SignInAsync(Interlocked.Increment(ref s_users)));

    private static Contender Make(bool isPeer, string metadata) =>
        isPeer ? new ShibbolethContender(metadata) : new NyaWebContender(metadata);

    private static TempFolder FolderThatThePeerCanRead()
    {
        var folder = new TempFolder();
        Child.Tool("chmod", "a+rX", folder.Path);
        return folder;
    }
}
