using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Support;

/// <summary>NyaWeb as a real process on loopback, started from another folder with nothing but its settings.</summary>
internal sealed class Node : IDisposable
{
    public Node(IReadOnlyDictionary<string, string?> settings, int? port = null)
    {
        Port = port ?? Ports.Free();
        Settings = new(settings) { ["ASPNETCORE_URLS"] = $"http://127.0.0.1:{Port}" };
        Settings.TryAdd("ASPNETCORE_ENVIRONMENT", "Production");
        Http = NyaWeb.Tests.Support.Visitor.ClientFor(Port);
    }

    public int Port { get; }

    /// <summary>A change holds from the next start or command.</summary>
    public Dictionary<string, string?> Settings { get; }

    /// <summary>This build, unless another is named.</summary>
    public string[] Program { get; set; } = Child.NyaWeb;

    public HttpClient Http { get; }

    public Child Child { get; private set; } = null!;

    public ErrorWatch Errors { get; } = new();

    public Visitor Visitor() => new(Http);

    /// <summary>A file to take the log. Without one it is kept in <see cref="Child"/>.</summary>
    public string? LogFile { get; init; }

    /// <summary>A command that goes before the program's own.</summary>
    public string[] Prefix { get; init; } = [];

    /// <summary>Kills the process if it is running, and starts it.</summary>
    public async Task<Node> StartAsync()
    {
        Child?.Dispose();
        Child = new(
            LogFile is null ? [.. Prefix, .. Program] : ["sh", "-c", "exec \"$@\" >\"$0\"", LogFile, .. Program],
            Settings,
            watch: Errors
        );
        await Child.ListeningAsync(Port);
        return this;
    }

    /// <summary>Runs a command with this node's settings.</summary>
    public Outcome Run(params string[] arguments) => Child.Run([.. Program, .. arguments], Settings);

    /// <summary>
    /// As <see cref="Run"/>, but in the tests' own process, which saves a second. NyaWeb's settings become flags, and
    /// the framework's variables are left out.
    /// </summary>
    public Outcome RunHere(params string[] arguments) =>
        Cli.Run(Settings.Where(setting => setting.Key.Contains(':')).ToDictionary(), arguments);

    public void Dispose() => Cleanup.All(Child, Http);
}
