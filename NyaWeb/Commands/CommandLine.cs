using System.CommandLine;
using System.CommandLine.Invocation;
using System.Globalization;
using NyaWeb.Settings;

namespace NyaWeb.Commands;

/// <summary>Picks the command. Nothing runs unless the whole command line is understood.</summary>
internal static class CommandLine
{
    private const string Description = """
        Runs the site, or one of the commands below.
        All take settings, as --Section:Setting=value. The site also takes ASP.NET Core's, such as --urls.
        The exit status is 0 for success, 1 for a fault in settings or data, and 2 for wrong usage.
        """;

    // A path may well begin with '@'.
    private static readonly ParserConfiguration Parsing = new()
    {
        ResponseFileTokenReplacer = null,
        EnablePosixBundling = false,
    };

    // The site has its own, longer way of stopping on SIGTERM.
    private static readonly InvocationConfiguration Running = new()
    {
        ProcessTerminationTimeout = null,
        EnableDefaultExceptionHandler = false,
    };

    public static async Task<int> RunAsync(string[] args, Func<WebApplicationBuilder, WebApplication> compose)
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            var arguments = Arguments.Part(args);
            var parsed = Root(new Launcher(arguments.Settings, compose)).Parse(arguments.Others, Parsing);
            return parsed.Action is ParseErrorAction ? Refuse(parsed) : await parsed.InvokeAsync(Running);
        }
        catch (SettingException e)
        {
            return Exit.Fail(e.Message);
        }
        catch (UsageException e)
        {
            return Exit.Fail(e.Message, Exit.WrongUsage);
        }
    }

    private static RootCommand Root(Launcher launcher)
    {
        var root = new RootCommand(Description)
        {
            ImportCommand.Create(launcher),
            DemoCommand.Create(),
            CheckCommand.Create(launcher),
            DoctorCommand.Create(launcher),
            KeyCommand.Create(),
            HealthCommand.Create(launcher),
        };
        root.Add(HelpCommand(root));
        root.Directives.Clear();
        root.SetAction(_ => ServeCommand.RunAsync(launcher.App()));
        return root;
    }

    private static Command HelpCommand(RootCommand root)
    {
        var words = new Argument<string[]>("COMMAND") { Description = "The command to explain." };
        var help = new Command("help", "Explain a command.") { words };
        help.SetAction(parsed =>
        {
            var asked = root.Parse([.. parsed.GetValue(words) ?? [], "--help"], Parsing);
            return asked.UnmatchedTokens.Count == 0
                ? asked.Invoke()
                : throw new UsageException($"There is no command '{asked.UnmatchedTokens[0]}'. See 'NyaWeb help'.");
        });
        return help;
    }

    private static int Refuse(ParseResult parsed)
    {
        var problems = parsed.Errors.Select(error => Printable.Line(error.Message)).Distinct();
        return Exit.Fail(string.Join('\n', [.. problems, UsageOf(parsed.CommandResult.Command)]), Exit.WrongUsage);
    }

    private static string UsageOf(Command command)
    {
        var name = NameOf(command);
        var operands =
            command.Subcommands.Count > 0 ? [" [command]"] : command.Arguments.Select(one => $" <{one.Name}>");
        return $"Usage: {name}{string.Concat(operands)} [options]. Nothing was done; see '{name} --help'.";
    }

    private static string NameOf(Command command) =>
        command.Parents.FirstOrDefault() is Command parent ? $"{NameOf(parent)} {command.Name}" : "NyaWeb";
}
