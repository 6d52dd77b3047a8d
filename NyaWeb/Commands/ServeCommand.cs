using System.Net.Sockets;
using NyaWeb.Admissions.Demo;
using NyaWeb.Saml.Metadata;
using NyaWeb.Settings;
using NyaWeb.Storage;
using NyaWeb.Web;

namespace NyaWeb.Commands;

/// <summary>Runs the site. What a wrong setting can break is opened first, so that it stops the start with one line.</summary>
internal static class ServeCommand
{
    public static async Task<int> RunAsync(WebApplication app)
    {
        await using (app)
        {
            await PrepareAsync(app);
            await ListenAsync(app);
            await app.WaitForShutdownAsync();
            return Environment.ExitCode;
        }
    }

    private static async Task PrepareAsync(WebApplication app)
    {
        var services = app.Services;
        var demo = services.GetRequiredService<DemoSnapshot>();
        services.GetRequiredService<IStateStore>();
        if (services.GetService<ClusterMembership>() is { } cluster)
        {
            await cluster.JoinAsync();
        }

        // Made now so that its gauges report before the first request.
        services.GetRequiredService<Metrics>();

        // A large aggregate is the longest step, so what the first request would wait for is made meanwhile.
        var documents = services.GetRequiredService<Federation>().Documents;
        var metadata = Task.WhenAll(documents.Select(source => Task.Run(source.Open)));
        demo.CreateIfAsked();
        BuildRoutes(app);
        await metadata;
    }

    private static void BuildRoutes(IEndpointRouteBuilder app)
    {
        foreach (var source in app.DataSources)
        {
            _ = source.Endpoints;
        }
    }

    private static async Task ListenAsync(WebApplication app)
    {
        try
        {
            await app.StartAsync();
        }
        catch (Exception e) when (e is IOException or SocketException or FormatException)
        {
            throw new SettingException("ASPNETCORE_URLS", e.Message);
        }
    }
}
