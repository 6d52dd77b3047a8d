using System.Text;
using NyaWeb.Commands;

namespace NyaWeb.Tests.Support;

/// <summary>Runs the program's own entry point in this process, which spares starting and compiling a new one.</summary>
internal static class Cli
{
    private static readonly ConsolePerTest Output = new();
    private static readonly ConsolePerTest Errors = new();

    static Cli()
    {
        Console.SetOut(Output);
        Console.SetError(Errors);
    }

    /// <summary>The settings go right after the command's name, so that those among the words win over them.</summary>
    public static Outcome Run(IReadOnlyDictionary<string, string?> settings, params string[] words)
    {
        var flags = settings
            .Where(setting => setting.Value is not null)
            .Select(setting => $"--{setting.Key}={setting.Value}");
        var name = words.Take(1).Where(word => !word.StartsWith('-')).ToList();
        return Run([.. name, .. flags, .. words.Skip(name.Count)]);
    }

    public static Outcome Run(params string[] arguments)
    {
        Outcome RunAndCapture()
        {
            using var output = Output.Capture();
            using var errors = Errors.Capture();
            var status = (int)typeof(CommandLine).Assembly.EntryPoint!.Invoke(null, [arguments])!;
            return new Outcome(status, $"{output}".TrimEnd('\n'), $"{errors}".TrimEnd('\n'));
        }

        // A site that starts when it should have refused to would run for ever.
        var run = Task.Factory.StartNew(RunAndCapture, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        Assert.True(run.Wait(TimeSpan.FromMinutes(2)), "The command did not end.");
        return run.Result;
    }

    /// <summary>Gives each command its own text, although tests run side by side. What nobody captures is dropped.</summary>
    private sealed class ConsolePerTest : TextWriter
    {
        private readonly AsyncLocal<StringWriter?> _captured = new();

        public override Encoding Encoding => Encoding.UTF8;

        public StringWriter Capture() => _captured.Value = new StringWriter();

        public override void Write(char value) => _captured.Value?.Write(value);

        public override void Write(string? value) => _captured.Value?.Write(value);
    }
}
