using System.Collections;
using NyaWeb.Settings;

namespace NyaWeb.Commands;

/// <summary>Gives a command the settings or the whole app, built from this process's arguments and environment.</summary>
internal sealed class Launcher(
    IReadOnlyList<string> settings,
    Terminal terminal,
    Func<WebApplicationBuilder, StorageMode, WebApplication> compose
)
{
    private const string Quiet = "--Serilog:MinimumLevel:Default=Fatal";

    /// <summary>The probable typos in the settings that were read last.</summary>
    public IReadOnlyList<SettingWarning> Warnings { get; private set; } = [];

    /// <summary>Reads only the settings. Probable typos are printed to standard error.</summary>
    public IConfiguration Configuration()
    {
        var configuration = Builder().Configuration;
        PrintWarnings();
        return configuration;
    }

    public void PrintWarnings()
    {
        foreach (var warning in Warnings)
        {
            terminal.Warn(warning.ToString());
        }
    }

    public WebApplication Site() => compose(Builder(), StorageMode.ReadWrite);

    /// <summary>Builds the app for inspection. It is never started, logs nothing and creates no files.</summary>
    public WebApplication BuildWithoutStarting() => compose(Builder(Quiet), StorageMode.Inspect);

    /// <summary>The error's message, with the typo that probably caused it.</summary>
    public string Explain(SettingException error)
    {
        var slip = Warnings.FirstOrDefault(warning =>
            error.Setting.StartsWith(warning.Setting, StringComparison.OrdinalIgnoreCase)
        );
        return slip is null ? error.Message : $"{error.Message} ({slip})";
    }

    /// <summary>The program's own folder is the content root, so that it runs from anywhere.</summary>
    /// <param name="overrides">Settings that win over the operator's.</param>
    private WebApplicationBuilder Builder(params string[] overrides)
    {
        DropCarriageReturns();
        const string ReadOnce = "--hostBuilder:reloadConfigOnChange=false";
        var options = new WebApplicationOptions
        {
            Args = [ReadOnce, .. settings.Select(setting => setting.TrimEnd('\r')), .. overrides],
            ContentRootPath = AppContext.BaseDirectory,
        };
        try
        {
            var builder = WebApplication.CreateBuilder(options);
            builder.Configuration.AddSecretFiles();
            Warnings = SettingTypos.Find(builder.Configuration);
            return builder;
        }
        catch (InvalidDataException e)
        {
            throw new SettingException("appsettings", Printable.Causes(e));
        }
    }

    /// <summary>
    /// An env file that was saved on Windows leaves a carriage return on every value, including the framework's own.
    /// </summary>
    private static void DropCarriageReturns()
    {
        foreach (DictionaryEntry variable in Environment.GetEnvironmentVariables())
        {
            if (variable.Value is string value && value.EndsWith('\r'))
            {
                Environment.SetEnvironmentVariable((string)variable.Key, value.TrimEnd('\r'));
            }
        }
    }
}
