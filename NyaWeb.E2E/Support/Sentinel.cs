using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Support;

/// <summary>A real Redis Sentinel on loopback, with a primary and a replica to watch.</summary>
internal sealed class Sentinel : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly int _port = Ports.Free();
    private Child? _child;

    public RedisServer Primary { get; } = new();

    public RedisServer Replica { get; } = new();

    public string ConnectionString => $"127.0.0.1:{_port},serviceName=nyaweb";

    public async Task StartAsync()
    {
        await Task.WhenAll(Primary.StartAsync(), Replica.StartAsync());
        Primary.Command("CONFIG", "SET", "repl-diskless-sync-delay", "0");
        Replica.Command(["REPLICAOF", .. Primary.Address.Split(':')]);
        await Wait.UntilAsync(
            () => Replica.Command("INFO", "replication").Contains("master_link_status:up"),
            "the replica"
        );
        var configuration = _folder.Write(
            "sentinel.conf",
            $"""
            bind 127.0.0.1
            port {_port}
            dir {_folder.Path}
            sentinel monitor nyaweb {Primary.Address.Replace(':', ' ')} 1
            sentinel down-after-milliseconds nyaweb 1000
            sentinel failover-timeout nyaweb 3000
            """
        );
        _child = new(["redis-server", configuration, "--sentinel"]);
        await Wait.UntilAsync(() => _child.Output.Contains("+slave"), "Sentinel to find the replica");
    }

    public void Dispose()
    {
        _child?.Dispose();
        Primary.Dispose();
        Replica.Dispose();
        _folder.Dispose();
    }
}
