using System.Collections.Concurrent;
using System.Diagnostics;

namespace NyaWeb.Tests.Support;

/// <summary>A process that a test started. A missing program fails the test.</summary>
internal sealed class Child : IDisposable
{
    private const int MaxLines = 20_000;

    private readonly ConcurrentQueue<string> _output = new();
    private readonly ConcurrentQueue<string> _errors = new();
    private readonly ErrorWatch _watch;

    /// <param name="watch">Gets all that the process prints. Without one, no error is expected.</param>
    public Child(
        string[] command,
        IReadOnlyDictionary<string, string?>? environment = null,
        string? input = null,
        ErrorWatch? watch = null
    )
    {
        Assert.False(IsForbidden.Value, $"A test that starts {command[0]} needs [Trait(Needs.Name, Needs.Program)].");
        _watch = watch ?? new();
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Path.GetTempPath(),
        };
        foreach (var (name, value) in environment ?? new Dictionary<string, string?>())
        {
            start.Environment[name.Replace(":", "__")] = value;
        }

        Process = Process.Start(start)!;
        Readers = [Collect(Process.StandardOutput, _output), Collect(Process.StandardError, _errors)];
        Process.StandardInput.Write(input);
        Process.StandardInput.Close();
    }

    /// <summary>The build beside the tests, unless a benchmark has named a published one.</summary>
    public static string[] NyaWeb { get; set; } = ["dotnet", Path.Combine(AppContext.BaseDirectory, "NyaWeb.dll")];

    /// <summary>Goes before a command, so that it is held to files' modes even when the tests run as root.</summary>
    public static string[] Unprivileged =>
        Environment.IsPrivilegedProcess ? ["setpriv", "--bounding-set=-dac_override,-dac_read_search"] : [];

    /// <summary>True within a test of the quick round.</summary>
    public static AsyncLocal<bool> IsForbidden { get; } = new();

    public Process Process { get; }

    public string Output => string.Join('\n', _output);

    public string Errors => string.Join('\n', _errors);

    private Task[] Readers { get; }

    public static Outcome Run(
        string[] command,
        IReadOnlyDictionary<string, string?>? environment = null,
        string? input = null
    )
    {
        using var child = new Child(command, environment, input);
        return child.WaitForExit();
    }

    /// <summary>Runs a tool that must succeed, and returns what it printed.</summary>
    public static string Tool(params string[] command)
    {
        var outcome = Run(command);
        Assert.True(outcome.Status == 0, $"{command[0]} failed: {outcome.Errors}\n{outcome.Output}");
        return outcome.Output;
    }

    public Outcome WaitForExit()
    {
        Assert.True(
            Process.WaitForExit(TimeSpan.FromMinutes(5)),
            $"{Process.StartInfo.FileName} did not end:\n{Output}"
        );
        Task.WaitAll(Readers, TimeSpan.FromSeconds(5));
        return new(Process.ExitCode, Output, Errors);
    }

    public Task ListeningAsync(int port) =>
        Wait.UntilAsync(
            () =>
            {
                Assert.False(Process.HasExited, $"{Process.StartInfo.FileName} stopped:\n{Output}\n{Errors}");
                return Ports.IsOpenAsync(port);
            },
            $"port {port}"
        );

    public void Signal(string name) => Tool("sh", "-c", $"kill -{name} {Process.Id}");

    /// <summary>SIGKILL, to it and to what it has started.</summary>
    public void Kill()
    {
        Process.Kill(entireProcessTree: true);
        Process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        Task.WaitAll(Readers, TimeSpan.FromSeconds(5));
        Process.Dispose();
        _watch.AssertNoneUnexpected();
    }

    // On threads of their own: tests block the pool's threads while they wait.
    private Task Collect(StreamReader stream, ConcurrentQueue<string> lines) =>
        Task.Factory.StartNew(
            () =>
            {
                for (var count = 0; stream.ReadLine() is { } line; count++)
                {
                    _watch.Read(line);
                    lines.Enqueue(line);
                    _ = count >= MaxLines && lines.TryDequeue(out _);
                }
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
}
