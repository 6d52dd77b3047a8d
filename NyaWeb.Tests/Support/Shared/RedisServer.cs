namespace NyaWeb.Tests.Support;

/// <summary>A real redis-server on loopback, which keeps its data over a restart.</summary>
internal sealed class RedisServer : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly int _port = Ports.Free();

    public string Address => $"127.0.0.1:{_port}";

    /// <summary>A connection string for a test that shares the machine with others.</summary>
    public string PatientAddress => $"{Address},connectTimeout=30000,syncTimeout=30000,asyncTimeout=30000";

    public Child Child { get; private set; } = null!;

    public string Command(params string[] words) => Child.Tool(["redis-cli", "-u", $"redis://{Address}", .. words]);

    public async Task<RedisServer> StartAsync()
    {
        Child?.Dispose();
        Child = new([
            "redis-server",
            "--bind",
            "127.0.0.1",
            "--port",
            $"{_port}",
            "--dir",
            _folder.Path,
            "--appendonly",
            "yes",
            "--save",
            "",
        ]);
        await Wait.UntilAsync(() => Child.Output.Contains("Ready to accept"), "Redis");
        return this;
    }

    public void Dispose()
    {
        Child?.Dispose();
        _folder.Dispose();
    }
}
