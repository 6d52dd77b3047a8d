using System.Net.Sockets;
using NyaWeb.Admissions.Demo;
using NyaWeb.Saml.Metadata;
using NyaWeb.Settings;
using NyaWeb.Storage;
using NyaWeb.Web;

namespace NyaWeb.Commands;

/// <summary>Runs the site. What a wrong setting can break is opened first, so that it stops the start with one line.</summary>
internal static class Serve
{
    public static async Task<int> RunAsync(WebApplication app)
    {
        await using (app)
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

            // A large aggregate is the longest step, so the demo data and the routes, which the first request would wait for, are made meanwhile.
            var metadata = Task.WhenAll(
                services.GetRequiredService<Federation>().Documents.Select(source => Task.Run(source.Open))
            );
            demo.CreateIfAsked();
            _ = ((IEndpointRouteBuilder)app).DataSources.Sum(source => source.Endpoints.Count);
            await metadata;

            try
            {
                await app.StartAsync();
            }
            catch (Exception e) when (e is IOException or SocketException or FormatException)
            {
                throw new SettingException("ASPNETCORE_URLS", e.Message);
            }

            await app.WaitForShutdownAsync();
            return Environment.ExitCode;
        }
    }
}
