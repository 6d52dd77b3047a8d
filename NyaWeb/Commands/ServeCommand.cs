using System.Net.Sockets;
using System.Security.Cryptography;
using NyaWeb.Access;
using NyaWeb.Admissions.Building;
using NyaWeb.Admissions.Demo;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Saml;
using NyaWeb.Saml.Metadata;
using NyaWeb.Settings;
using NyaWeb.SignIn;
using NyaWeb.Storage;
using NyaWeb.Web;

namespace NyaWeb.Commands;

/// <summary>Runs the site. What a wrong setting can break is opened first, so that it stops the start with one line.</summary>
internal sealed partial class ServeCommand(WebApplication app, ILogger<ServeCommand> log)
{
    public static async Task<int> RunAsync(Launcher launcher)
    {
        await using var app = launcher.Site();
        var command = ActivatorUtilities.CreateInstance<ServeCommand>(app.Services, app);
        await command.PrepareAsync();
        command.WarnOfSurprises(launcher.Warnings);
        await command.ListenAsync();
        await app.WaitForShutdownAsync();
        return Environment.ExitCode;
    }

    private async Task PrepareAsync()
    {
        var services = app.Services;

        // Logged at once. If the start fails later, the next start finds the key and would not mention it.
        TellOfNewKey(services.GetRequiredService<ServiceKeys>());

        Assets.RequireReadable(app.Environment);
        var demo = services.GetRequiredService<DemoSnapshot>();
        services.GetRequiredService<DataAge>();
        services.GetRequiredService<IStateStore>();
        if (services.GetService<ClusterMembership>() is { } cluster)
        {
            await services.GetRequiredService<RedisConnection>().OpenAsync();
            await cluster.JoinAsync();
        }

        // Made now so that its gauges report before the first request.
        services.GetRequiredService<Metrics>();

        // Reading a large aggregate is the slowest step, so the other services are created in parallel with it.
        var metadata = services.GetRequiredService<Federation>().OpenAsync();
        demo.CreateIfAsked();
        services.GetRequiredService<SnapshotUpkeep>().RunOnce();
        BuildRoutes(app);
        await WithdrawBlockedAsync(services);
        await metadata;
    }

    private void TellOfNewKey(ServiceKeys keys)
    {
        if (keys.Generated is not { IsNew: true } key)
        {
            return;
        }

        if (key.WasFolderUsed)
        {
            LogReplacedKey(key.Path);
        }
        else
        {
            LogNewKey(key.Path);
        }
    }

    private async Task WithdrawBlockedAsync(IServiceProvider services)
    {
        try
        {
            await services.GetRequiredService<SessionJudge>().WithdrawBlockedAsync();
        }
        catch (StoreUnavailableException e)
        {
            LogBlocksPostponed(e.Message);
        }
    }

    private void WarnOfSurprises(IEnumerable<SettingWarning> slips)
    {
        var imported = app.Services.GetRequiredService<SnapshotStore>().Catalog.Organisations;
        var unknownCodes = IssuerTrust.UnknownCodes(app.Configuration, imported);
        var unknownBlocks = app.Services.GetRequiredService<UniversityIdpCoverage>().BlocksOnNobody();
        foreach (var slip in slips.Concat(unknownCodes).Concat(unknownBlocks))
        {
            LogDoubtfulSetting(slip.Setting, slip.Problem);
        }
    }

    private static void BuildRoutes(IEndpointRouteBuilder app)
    {
        foreach (var source in app.DataSources)
        {
            _ = source.Endpoints;
        }
    }

    private async Task ListenAsync()
    {
        try
        {
            await app.StartAsync();
        }
        catch (Exception e) when (IsAboutTheAddress(e))
        {
            // Otherwise the host would log the background work that had begun as having failed.
            await app.StopAsync();
            throw new SettingException("ASPNETCORE_URLS", e is IOException ? e.Message : Printable.Causes(e));
        }
    }

    /// <summary>A port in use or out of range, an unknown scheme, a path, or https without a usable certificate.</summary>
    private static bool IsAboutTheAddress(Exception e) =>
        e
            is IOException
                or SocketException
                or FormatException
                or ArgumentException
                or InvalidOperationException
                or CryptographicException;

    [LoggerMessage(
        LogLevel.Warning,
        "MADE A NEW SAML KEY in {Path}, although this storage folder has been used before. IdPs know only "
            + "the old key, so sign-in will fail. Restore that file or Saml:Keys, or register the new metadata"
    )]
    private partial void LogReplacedKey(string path);

    [LoggerMessage(LogLevel.Information, "Made a new SAML key in {Path}. Back it up, and register our metadata")]
    private partial void LogNewKey(string path);

    [LoggerMessage(LogLevel.Warning, "Blocked sessions will be withdrawn only as they are used. {Problem}")]
    private partial void LogBlocksPostponed(string problem);

    [LoggerMessage(LogLevel.Warning, "Check the setting {Setting}: {Problem}")]
    private partial void LogDoubtfulSetting(string setting, string problem);
}
