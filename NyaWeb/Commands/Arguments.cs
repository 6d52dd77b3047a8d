namespace NyaWeb.Commands;

/// <summary>
/// The command line, split into settings and other arguments. The parser cannot know all setting names, and the
/// framework would treat any misspelt flag as a setting.
/// </summary>
/// <param name="Settings">Each as <c>--Name=value</c>.</param>
internal sealed record Arguments(IReadOnlyList<string> Settings, IReadOnlyList<string> Others)
{
    /// <summary>ASP.NET Core's settings that lie in no section.</summary>
    private static readonly HashSet<string> FrameworkNames = new(StringComparer.OrdinalIgnoreCase)
    {
        "urls",
        "server.urls",
        "http_ports",
        "https_ports",
        "https_port",
        "preferHostingUrls",
        "allowedHosts",
        "environment",
        "applicationName",
        "contentRoot",
        "webroot",
        "staticWebAssets",
        "detailedErrors",
        "captureStartupErrors",
        "suppressStatusMessages",
        "forwardedHeaders_enabled",
        "startupAssembly",
        "preventHostingStartup",
        "hostingStartupAssemblies",
        "hostingStartupExcludeAssemblies",
        "startupTimeoutSeconds",
        "shutdownTimeoutSeconds",
        "servicesStartConcurrently",
        "servicesStopConcurrently",
    };

    /// <exception cref="UsageException">A setting has no value.</exception>
    public static Arguments Part(string[] args, Terminal terminal)
    {
        // The framework also accepts Name=value and /Name value. We accept those forms only where they cannot be a
        // path.
        var first = args.FirstOrDefault("");
        var takesEveryForm = first == "doctor" || first.StartsWith('-');

        List<string> settings = [];
        List<string> others = [];
        var left = new Queue<string>(args);
        while (left.TryDequeue(out var argument))
        {
            var parts = argument.Split('=', 2);
            var name = parts[0].TrimStart('-', '/');
            var isFlag = argument.StartsWith("--", StringComparison.Ordinal);
            var isOtherForm =
                others is not [.., "--idp"]
                && !argument.StartsWith('-')
                && (parts.Length == 2 || argument.StartsWith('/'));
            if (IsSetting(name) && (isFlag || (isOtherForm && takesEveryForm)))
            {
                var value = parts.Length == 2 ? parts[1] : TakeValue(left, argument);
                var setting = $"--{name}={value}";
                if (
                    settings.Exists(earlier =>
                        earlier.StartsWith($"--{name}=", StringComparison.OrdinalIgnoreCase) && earlier != setting
                    )
                )
                {
                    terminal.Warn(
                        $"--{name} is given more than once. Only the last counts. A list takes numbered items, as in --Name:0 and --Name:1."
                    );
                }

                settings.Add(setting);
            }
            else
            {
                // A flag's name, like a setting's, may be written in any case.
                others.Add(isFlag ? parts[0].ToLowerInvariant() + argument[parts[0].Length..] : argument);
            }
        }

        return new Arguments(settings, others);
    }

    private static bool IsSetting(string name) =>
        name.Contains(':')
        || name.StartsWith("OTEL_", StringComparison.OrdinalIgnoreCase)
        || FrameworkNames.Contains(name);

    private static string TakeValue(Queue<string> left, string setting)
    {
        var hasValue = left.TryDequeue(out var value) && !value.StartsWith("--", StringComparison.Ordinal);
        return hasValue ? value! : throw new UsageException($"{setting} needs a value, as in {setting}=VALUE.");
    }
}
