using NyaWeb.Web;

namespace NyaWeb.Commands;

/// <summary>The image's health check. The image has no curl.</summary>
internal static class HealthCommand
{
    public static async Task<int> RunAsync(IConfiguration configuration)
    {
        var listening = BindingAddress.Parse(WebRegistration.ListeningUrls(configuration).Split(';')[0]);
        var host = listening.Host is "*" or "+" or "0.0.0.0" or "[::]" ? "localhost" : listening.Host;
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            Timeout = TimeSpan.FromSeconds(4),
        };
        try
        {
            using var response = await http.GetAsync($"{listening.Scheme}://{host}:{listening.Port}{Health.ReadyPath}");
            return CommandLine.Say(
                Console.Out,
                await response.Content.ReadAsStringAsync(),
                response.IsSuccessStatusCode ? 0 : 1
            );
        }
        catch (Exception e) when (e is HttpRequestException or TaskCanceledException)
        {
            return CommandLine.Say(Console.Error, e.Message, 1);
        }
    }
}
