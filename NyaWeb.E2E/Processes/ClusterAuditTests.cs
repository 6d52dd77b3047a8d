using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Processes;

/// <summary>It has a cluster of its own, which no third node has joined.</summary>
public sealed class ClusterAuditTests(Cluster cluster) : IClassFixture<Cluster>
{
    [Fact]
    public async Task Audit_OnOneNode_SaysWhichNodesWereNotRead()
    {
        await cluster.First.Visitor().SignInAsync();
        await (await cluster.Second.Visitor().SignInAsync()).GetAsync("/applicants/A0000004");
        var other = Path.Combine(cluster.Second.Settings["Storage:Directory"]!, "audit");
        var chain = Path.GetFileNameWithoutExtension(
            Directory.GetFiles(other, "*.jsonl").MaxBy(File.GetLastWriteTimeUtc)
        )![^8..];
        string[] question = ["audit", "--applicant", "A0000004", "--json"];

        await Wait.UntilAsync(
            () =>
                cluster
                    .First.Run(question)
                    .Errors.Contains($"were not read: {Environment.MachineName} (files audit-*-"),
            "the other node to be named"
        );

        Assert.Contains(chain, cluster.First.Run(question).Output);
        Assert.Contains("\"unreadNodes\":[]", cluster.First.Run([.. question, "--folder", other]).Output);
        Assert.Contains(
            "Redis cannot say which",
            cluster.First.Run([.. question, "--Storage:Redis=127.0.0.1:" + Ports.Free()]).Errors
        );
    }

    [Fact]
    public void Protect_OnOneNode_SaysWhereElseItMustRun()
    {
        var outcome = cluster.First.RunHere("protect", "A0000005");

        var host = Environment.MachineName;
        Assert.Contains(
            $"Run 'NyaWeb protect A0000005' on every other node too. The running nodes are on: {host}, {host}.",
            outcome.Errors
        );
    }
}
