using Microsoft.Extensions.Configuration.CommandLine;

namespace NyaWeb.Settings;

/// <summary><c>Secrets:Directory</c>: one file for each setting, as Docker and Kubernetes mount secrets.</summary>
internal static class SecretFiles
{
    /// <summary>A file wins over the environment, and the command line over both.</summary>
    public static void AddSecretFiles(this ConfigurationManager configuration)
    {
        var setting = configuration.GetSection("Secrets:Directory");
        if (setting.Text() is not { } folder)
        {
            return;
        }

        if (!Directory.Exists(folder))
        {
            throw setting.Wrong($"there is no folder {folder}, or it may not be read.");
        }

        // The provider would take a folder that may not be listed for an empty one.
        SettingReader.Open(setting.Path, () => Directory.GetFiles(folder));
        var commandLine = configuration.Sources.OfType<CommandLineConfigurationSource>().Last();
        SettingReader.Open(setting.Path, () => configuration.AddKeyPerFile(Path.GetFullPath(folder)));
        configuration.AddCommandLine([.. commandLine.Args]);
    }
}
