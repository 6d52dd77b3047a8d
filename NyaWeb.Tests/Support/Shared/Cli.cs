using NyaWeb.Commands;

namespace NyaWeb.Tests.Support;

/// <summary>Runs a command in this process, which spares starting and compiling a new one.</summary>
internal static class Cli
{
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
            using var output = new StringWriter();
            using var errors = new StringWriter();
            var commandLine = new CommandLine(new Terminal(() => Stream.Null, output, errors));
            var status = commandLine.RunAsync(arguments, global::Program.Compose).GetAwaiter().GetResult();
            return new Outcome(status, $"{output}".TrimEnd('\n'), $"{errors}".TrimEnd('\n'));
        }

        // A site that starts when it should have refused to would run for ever.
        var run = Task.Factory.StartNew(RunAndCapture, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        Assert.True(run.Wait(TimeSpan.FromMinutes(2)), "The command did not end.");
        return run.Result;
    }
}
