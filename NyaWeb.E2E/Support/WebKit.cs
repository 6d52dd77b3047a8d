using System.Text.Json;
using System.Text.Json.Nodes;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Support;

/// <summary>WebKitGTK's MiniBrowser, which has Safari's engine. It has no headless mode, so it runs under Xvfb.</summary>
internal sealed class WebKit : DrivenBrowser
{
    private readonly TempFolder _home = new();
    private readonly int _port = Ports.Free();
    private readonly HttpClient _http;
    private readonly Child _process;
    private string _session = "";

    private WebKit()
    {
        _http = Visitor.ClientFor(_port);
        _process = new Child(
            ["xvfb-run", "--auto-servernum", "WebKitWebDriver", $"--port={_port}"],
            new Dictionary<string, string?>
            {
                ["HOME"] = _home.Path,
                ["TMPDIR"] = _home.Path,
                ["WEBKIT_DISABLE_COMPOSITING_MODE"] = "1",
            }
        );
    }

    public static async Task<DrivenBrowser> StartAsync()
    {
        var webKit = new WebKit();
        await webKit._process.ListeningAsync(webKit._port);
        var session = await webKit.SendAsync(new("NewSession", "session"), new { capabilities = new { } });
        webKit._session = $"session/{session!["sessionId"]}/";
        return webKit;
    }

    public override void Dispose() => Cleanup.All(_http, _process, _home);

    protected override async Task<JsonNode?> SendAsync(DriverCommand command, object parameters)
    {
        var url = $"/{_session}{command.Path}";
        using var body = new StringContent(JsonSerializer.Serialize(parameters));
        using var response = await (command.IsGet ? _http.GetAsync(url) : _http.PostAsync(url, body));
        var value = JsonNode.Parse(await response.Content.ReadAsStringAsync())!["value"];
        return response.IsSuccessStatusCode ? value : throw new DriverException($"{value}");
    }
}
