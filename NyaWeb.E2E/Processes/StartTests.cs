using System.Text;
using System.Text.Json.Nodes;
using NyaWeb.E2E.Support;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Processes;

public sealed class StartTests : IDisposable
{
    private readonly SiteSettings _settings = new();

    public void Dispose() => _settings.Dispose();

    [Fact]
    public async Task Start_InProduction_LogsJsonAndAnswersTheHealthCommand()
    {
        using var node = new Node(_settings);
        Assert.Equal(1, node.Run("health").Status);

        await (await node.StartAsync()).Visitor().SignInAsync();

        Assert.Equal(new(0, "Healthy", ""), node.Run("health"));
        await Wait.UntilAsync(() => node.Child.Output.Contains("/saml/acs"), "the request's line");
        Assert.Contains(
            "/saml/acs",
            node.Child.Output.Split('\n').Select(line => JsonNode.Parse(line)!["RequestPath"]?.GetValue<string>())
        );
        Assert.Matches("^ASPNETCORE_URLS: [^\n]+in use.$", node.Run().Errors);
    }

    [Theory]
    [InlineData("wwwroot")]
    [InlineData("wwwroot/site.css")]
    public void StartAndDoctor_WithAnAssetThatCannotBeRead_SayWhich(string path)
    {
        var program = _settings.Folder["program"];
        Directory.CreateDirectory(program);
        Child.Tool("cp", "-rs", $"{AppContext.BaseDirectory}.", program);
        Child.Tool(
            "cp",
            "-r",
            "--remove-destination",
            Child.NyaWeb[1],
            Path.Combine(AppContext.BaseDirectory, "wwwroot"),
            program
        );
        Child.Tool("chmod", "0", Path.Combine(program, path));
        string[] command = [.. Child.Unprivileged, "dotnet", Path.Combine(program, "NyaWeb.dll")];

        Outcome[] outcomes = [Child.Run(command, _settings), Child.Run([.. command, "doctor"], _settings)];

        Child.Tool("chmod", "700", Path.Combine(program, path));
        Assert.All(outcomes, outcome => outcome.AssertFault($"{path}' is denied"));
    }

    [Fact]
    public async Task Start_InDevelopment_LogsReadableLinesThatNoMessageCanForge()
    {
        _settings["ASPNETCORE_ENVIRONMENT"] = "Development";
        using var node = await new Node(_settings).StartAsync();

        await node.Visitor()
            .TrySignInAsync(new() { Response = xml => xml.Replace("status:Success", "status:a&#10;forged") });

        await Wait.UntilAsync(() => node.Child.Output.Contains("answered 403"), "the request's line");
        Assert.Contains("forged", node.Child.Output);
        Assert.All(node.Child.Output.Split('\n'), line => Assert.Matches(@"^\d\d:\d\d:\d\d (INF|WRN) ", line));
    }

    [Fact]
    public async Task Start_WithACollector_ExportsMetrics()
    {
        var exported = "";
        await using var collector = new LoopbackServer(async context =>
            exported = await new StreamReader(context.Request.Body).ReadToEndAsync()
        );
        (_settings["Metrics:OtlpEndpoint"], _settings["OTEL_METRIC_EXPORT_INTERVAL"]) = (
            $"{collector.Url}/v1/metrics",
            "200"
        );
        using var node = await new Node(_settings).StartAsync();

        await Wait.UntilAsync(() => exported.Contains("nyaweb.snapshot.age"), "the gauges, before any request");
        await node.Visitor().SignInAsync();
        await Wait.UntilAsync(() => exported.Contains("nyaweb.logins"), "the login");
    }

    [Fact]
    public async Task Cookies_ThatANeighbouringSiteHasSet_DoNoHarm()
    {
        using var settings = new SiteSettings();
        using var node = await new Node(settings).StartAsync();
        var user = await node.Visitor().SignInAsync();
        var handler = new SocketsHttpHandler
        {
            UseCookies = false,
            UseProxy = false,
            RequestHeaderEncodingSelector = (_, _) => Encoding.Latin1,
        };
        using var http = new HttpClient(handler) { BaseAddress = node.Http.BaseAddress };

        foreach (
            var neighbour in new[] { "name=Malmö", "städ=1", "name=\"Åsa, Öberg\"", "json={\"a\": \"ä\"}", "bare" }
        )
        {
            var visitor = new Visitor(http);
            visitor.Headers["Cookie"] = $"{neighbour}; {user.CookieHeader}; {neighbour}";
            visitor.Headers["Referer"] = "https://www.lu.se/sök";
            Assert.Equal((neighbour, 200), (neighbour, (await visitor.GetAsync("/api/me")).Status));
        }
    }
}
