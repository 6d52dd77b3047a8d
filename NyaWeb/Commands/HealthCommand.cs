using System.CommandLine;
using NyaWeb.Settings;
using NyaWeb.Web;

namespace NyaWeb.Commands;

/// <summary>The image's health check. The image has no curl.</summary>
internal sealed class HealthCommand(Launcher launcher, Terminal terminal)
{
    public Command Create()
    {
        var command = new Command("health", "Ask the running site whether it is ready.");
        command.SetAction(_ => RunAsync(launcher.Configuration()));
        return command;
    }

    private async Task<int> RunAsync(IConfiguration configuration)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            Timeout = TimeSpan.FromSeconds(4),
        };
        try
        {
            using var response = await http.GetAsync(ReadyUrl(configuration));
            terminal.WriteLine(await response.Content.ReadAsStringAsync());
            return response.IsSuccessStatusCode ? Exit.Success : Exit.Fault;
        }
        catch (Exception e) when (e is HttpRequestException or TaskCanceledException)
        {
            return terminal.Fail(Printable.Causes(e));
        }
        catch (Exception e) when (e is FormatException or NotSupportedException)
        {
            throw new SettingException("ASPNETCORE_URLS", e.Message);
        }
    }

    private static Uri ReadyUrl(IConfiguration configuration)
    {
        var listening = BindingAddress.Parse(WebRegistration.ListeningUrls(configuration).Split(';')[0]);
        var host = listening.Host is "*" or "+" or "0.0.0.0" or "[::]" ? "localhost" : listening.Host;
        return new Uri($"{listening.Scheme}://{host}:{listening.Port}{Health.ReadyPath}");
    }
}
