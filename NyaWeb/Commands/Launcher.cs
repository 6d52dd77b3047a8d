using System.Collections;
using NyaWeb.Settings;

namespace NyaWeb.Commands;

/// <summary>Gives a command the settings, or the whole app, as this call of the program defines them.</summary>
internal sealed class Launcher(
    IReadOnlyList<string> settings,
    Func<WebApplicationBuilder, StorageMode, WebApplication> compose
)
{
    private const string Quiet = "--Serilog:MinimumLevel:Default=Fatal";

    /// <summary>The likely slips in the settings that were read last.</summary>
    public IReadOnlyList<SettingWarning> Warnings { get; private set; } = [];

    /// <summary>The settings alone. Their slips go to standard error.</summary>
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
            Exit.Warn(warning.ToString());
        }
    }

    public WebApplication Site() => compose(Builder(), StorageMode.ReadWrite);

    /// <summary>The site's parts, to look at. They are never started, log nothing and make nothing.</summary>
    public WebApplication Parts() => compose(Builder(Quiet), StorageMode.Inspect);

    /// <summary>The error, with the slip that probably lies behind it.</summary>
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

    /// <summary>An env file that was saved on Windows leaves one on every value, the framework's own too.</summary>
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
