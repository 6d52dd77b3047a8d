using System.Globalization;
using NyaWeb.Settings;

namespace NyaWeb.Commands;

/// <summary>Picks the command. Exit status: 0 for success, 1 for a fault in settings or data, 2 for wrong usage.</summary>
internal static class CommandLine
{
    private const string Usage = """
        Usage: NyaWeb [COMMAND] [--Section:Setting=value ...]

          (no command)                                 run the site
          import FOLDER                                build a snapshot from CSV files and swap it in
          demo --applicants N --out FOLDER [--seed N]  write a synthetic export
          check [--json]                               judge entitlement values from standard input
          doctor                                       check settings, keys, metadata, store and snapshot
          key FILE                                     write a new SAML key pair, unless the file exists
          health                                       ask the running site whether it is ready
        """;

    public static async Task<int> RunAsync(string[] args, Func<WebApplicationBuilder, WebApplication> compose)
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return args switch
            {
                _ when args.Intersect(["--help", "-h"]).Any() => Say(Console.Out, Usage, 0),
                [] or [['-', ..], ..] => await Serve.RunAsync(compose(Builder(args))),
                ["import", [not '-', ..] and var folder, .. var rest] => SnapshotCommands.Import(
                    folder,
                    Settings(rest)
                ),
                ["demo", .. var rest] => SnapshotCommands.Demo(Settings(rest)),
                ["check", .. var rest] => CheckCommand.Run(
                    Settings([.. rest.Where(arg => arg != "--json")]),
                    asJson: rest.Contains("--json")
                ),
                ["doctor", .. var rest] => await Doctor.RunAsync(() =>
                    compose(Builder([.. rest, "--Serilog:MinimumLevel:Default=Fatal"]))
                ),
                ["key", [not '-', ..] and var file] => KeyCommand.Run(file),
                ["health", .. var rest] => await HealthCommand.RunAsync(Settings(rest)),
                _ => throw new UsageException($"'{string.Join(' ', args)}' is not a whole command."),
            };
        }
        catch (SettingException e)
        {
            return Say(Console.Error, e.Message, 1);
        }
        catch (UsageException e)
        {
            return Say(Console.Error, $"{e.Message}\n\n{Usage}", 2);
        }
    }

    public static int Say(TextWriter output, string message, int status)
    {
        output.WriteLine(message);
        return status;
    }

    /// <summary>The program's own folder is the content root, so that it runs from anywhere. Settings are read once.</summary>
    private static WebApplicationBuilder Builder(string[] args)
    {
        try
        {
            return WebApplication.CreateBuilder(
                new WebApplicationOptions
                {
                    Args = ["--hostBuilder:reloadConfigOnChange=false", .. args],
                    ContentRootPath = AppContext.BaseDirectory,
                }
            );
        }
        catch (FormatException e)
        {
            throw new UsageException(e.Message);
        }
        catch (InvalidDataException e)
        {
            throw new SettingException("appsettings", $"{e.Message} {e.GetBaseException().Message}");
        }
    }

    /// <summary>The framework would pass over a stray word, such as a file name given to <c>check</c>.</summary>
    private static ConfigurationManager Settings(string[] args) =>
        args.Where(
                (arg, i) =>
                    !arg.StartsWith('-') && (i == 0 || !args[i - 1].StartsWith('-') || args[i - 1].Contains('='))
            )
            .FirstOrDefault()
            is { } stray
            ? throw new UsageException($"'{stray}' was not expected.")
            : Builder(args).Configuration;
}
