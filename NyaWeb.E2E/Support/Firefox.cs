using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Support;

/// <summary>Headless Firefox, through Marionette: WebDriver's commands as JSON arrays, each after its length and a colon.</summary>
internal sealed class Firefox : DrivenBrowser
{
    private readonly TempFolder _profile = new();
    private readonly TcpClient _connection = new();
    private readonly int _port = Ports.Free();
    private readonly Child _process;
    private int _lastId;

    private Firefox()
    {
        // Everything but loopback goes to a proxy that is not there.
        _profile.Write(
            "user.js",
            $"""
            user_pref("marionette.port", {_port});
            user_pref("network.proxy.type", 1);
            user_pref("network.proxy.http", "127.0.0.1");
            user_pref("network.proxy.http_port", 1);
            user_pref("network.proxy.ssl", "127.0.0.1");
            user_pref("network.proxy.ssl_port", 1);
            user_pref("network.proxy.failover_direct", false);
            user_pref("network.proxy.allow_bypass", false);
            """
        );
        var program = File.Exists("/usr/bin/firefox-esr") ? "firefox-esr" : "firefox";
        _process = new Child(
            [program, "--headless", "--marionette", "--no-remote", "--profile", _profile.Path],
            new Dictionary<string, string?> { ["HOME"] = _profile.Path }
        );
    }

    public static async Task<DrivenBrowser> StartAsync()
    {
        var firefox = new Firefox();
        await firefox._process.ListeningAsync(firefox._port);
        await firefox._connection.ConnectAsync(IPAddress.Loopback, firefox._port);
        await firefox.ReceiveAsync();
        await firefox.SendAsync(new("NewSession", ""), new { });
        return firefox;
    }

    public override void Dispose() => Cleanup.All(_connection, _process, _profile);

    protected override async Task<JsonNode?> SendAsync(DriverCommand command, object parameters)
    {
        var json = JsonSerializer.Serialize<object[]>([0, ++_lastId, $"WebDriver:{command.Name}", parameters]);
        await _connection.GetStream().WriteAsync(Encoding.ASCII.GetBytes($"{json.Length}:{json}"));

        var reply = await ReceiveAsync();
        var result = reply[2] is { } error ? throw new DriverException($"{error}") : reply[3];
        return result is JsonObject wrapper && wrapper.ContainsKey("value") ? wrapper["value"] : result;
    }

    private async Task<JsonNode> ReceiveAsync()
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        async Task<byte[]> ReadAsync(int count)
        {
            var bytes = new byte[count];
            await _connection.GetStream().ReadExactlyAsync(bytes, limit.Token);
            return bytes;
        }

        var length = 0;
        while (await ReadAsync(1) is [var digit and not (byte)':'])
        {
            length = (10 * length) + (digit - '0');
        }

        return JsonNode.Parse(await ReadAsync(length))!;
    }
}
