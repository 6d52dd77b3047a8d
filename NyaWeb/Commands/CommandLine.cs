using System.CommandLine;
using System.CommandLine.Invocation;
using System.Globalization;
using Microsoft.Data.Sqlite;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Audit;
using NyaWeb.Settings;
using NyaWeb.Storage;

namespace NyaWeb.Commands;

/// <summary>Picks the command. Nothing runs unless the whole command line is understood.</summary>
internal sealed class CommandLine(Terminal terminal)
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
    private readonly InvocationConfiguration _running = new()
    {
        Output = terminal.Output,
        Error = terminal.Errors,
        ProcessTerminationTimeout = null,
        EnableDefaultExceptionHandler = false,
    };

    public async Task<int> RunAsync(string[] args, Func<WebApplicationBuilder, StorageMode, WebApplication> compose)
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            var arguments = Arguments.Part(args, terminal);
            return await RunAsync(arguments.Others, new Launcher(arguments.Settings, terminal, compose));
        }
        catch (UsageException e)
        {
            return terminal.Fail(e.Message, Exit.WrongUsage);
        }
        catch (Exception e) when (e is InputException or SnapshotChangeException)
        {
            return terminal.Fail(e.Message);
        }
        catch (Exception e) when (IsForTheOperator(e))
        {
            return terminal.Fail(Printable.Causes(e));
        }
    }

    private async Task<int> RunAsync(IReadOnlyList<string> words, Launcher launcher)
    {
        try
        {
            var parsed = Root(launcher).Parse(words, Parsing);
            return parsed.Action is ParseErrorAction ? Refuse(parsed) : await parsed.InvokeAsync(_running);
        }
        catch (SettingException e)
        {
            return terminal.Fail(launcher.Explain(e));
        }
    }

    /// <summary>Whether the fault is in the environment, and so gets a one-line message. Only a bug gets a stack trace.</summary>
    private static bool IsForTheOperator(Exception exception) =>
        exception switch
        {
            IOException
            or InvalidDataException
            or UnauthorizedAccessException
            or SqliteException
            or OutOfMemoryException => true,
            StoreUnavailableException or SnapshotUnavailableException or AuditUnavailableException => true,

            // The machine lacks ICU or another native library.
            CultureNotFoundException or DllNotFoundException => true,
            _ => exception.InnerException is { } cause && IsForTheOperator(cause),
        };

    private RootCommand Root(Launcher launcher)
    {
        var root = new RootCommand(Description)
        {
            new ImportCommand(launcher, terminal).Create(),
            new SnapshotCommand(launcher, terminal).Create(),
            new ApplicantCommand(launcher, terminal).Create(),
            new ProtectCommand(launcher, terminal).Create(),
            new DemoCommand(terminal).Create(),
            new CheckCommand(launcher, terminal).Create(),
            new DoctorCommand(launcher, terminal).Create(),
            SessionsCommand.Create(launcher, terminal),
            new AuditCommand(launcher, terminal).Create(),
            new UniversitiesCommand(launcher, terminal).Create(),
            new KeyCommand(terminal).Create(),
            new HealthCommand(launcher, terminal).Create(),
        };
        root.Add(HelpCommand(root));
        root.Directives.Clear();
        root.SetAction(_ => ServeCommand.RunAsync(launcher));
        return root;
    }

    private Command HelpCommand(RootCommand root)
    {
        var words = new Argument<string[]>("COMMAND") { Description = "The command to explain." };
        var help = new Command("help", "Explain a command.") { words };
        help.SetAction(parsed =>
        {
            var asked = root.Parse([.. parsed.GetValue(words) ?? [], "--help"], Parsing);
            return asked.UnmatchedTokens.Count == 0
                ? asked.Invoke(_running)
                : throw new UsageException($"There is no command '{asked.UnmatchedTokens[0]}'. See 'NyaWeb help'.");
        });
        return help;
    }

    private int Refuse(ParseResult parsed)
    {
        var problems = parsed.Errors.Select(error => Printable.Line(error.Message)).Distinct();
        return terminal.Fail(string.Join('\n', [.. problems, UsageOf(parsed.CommandResult.Command)]), Exit.WrongUsage);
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
