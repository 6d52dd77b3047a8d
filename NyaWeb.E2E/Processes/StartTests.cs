using System.Text.Json.Nodes;
using NyaWeb.E2E.Support;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Processes;

public sealed class StartTests : IDisposable
{
    private readonly SiteSettings _settings = new();

    public void Dispose() => _settings.Dispose();

    /// <summary>{file} is an existing file that is neither a key nor a folder.</summary>
    [Theory]
    [InlineData("Saml:BaseUrl", "", null)]
    [InlineData("Saml:BaseUrl", "nya.test", null)]
    [InlineData("Saml:BaseUrl", "https://nya.test/app", null)]
    [InlineData("Saml:EntityId", "not a uri", null)]
    [InlineData("Saml:Metadata:0:Source", null, null)]
    [InlineData("Saml:Metadata:0:Source", "/missing/idps.xml", null)]
    [InlineData("Saml:Metadata:0:Source", "http://127.0.0.1:1/idps.xml", "Saml:Metadata:0:SigningCertificate")]
    [InlineData("Saml:Metadata:0:SigningCertificate", "{file}", null)]
    [InlineData("Saml:Metadata:0:SigningCertificate", "{certificate}", "Saml:Metadata:0:Source")]
    [InlineData("Saml:Metadata:0:Kind", "Folder", null)]
    [InlineData("Saml:Metadata:0:RefreshInterval", "60", null)]
    [InlineData("Saml:Metadata:0:RefreshInterval", "00:00:00.5", null)]
    [InlineData("Saml:Keys:0:Certificate", "{file}", null)]
    [InlineData("Saml:Keys:0:Certificate", "{certificate}", "Saml:Keys:0:PrivateKey")]
    [InlineData("Saml:Keys:0:PrivateKey", null, null)]
    [InlineData("Saml:RequiredAssurance", "high", null)]
    [InlineData("Access:Issuers:0:Universities", "LU", "Access:Issuers:0:EntityId")]
    [InlineData("Admissions:Demo", "maybe", null)]
    [InlineData("Storage:Directory", "{file}", null)]
    [InlineData("Storage:Redis", "127.0.0.1:1,nonsense=secret", null)]
    [InlineData("RateLimits:TrustedProxies", "proxy", null)]
    [InlineData("Operator:SupportEmail", "support", null)]
    [InlineData("Serilog:MinimumLevel:Default", "Loud", "Serilog")]
    public void Start_WrongSetting_StopsWithOneLineThatNamesIt(string setting, string? value, string? named)
    {
        _settings[setting] = value
            ?.Replace("{file}", _settings.Folder["idps.xml"])
            .Replace("{certificate}", TestKeys.Federation.CertificateFile(_settings.Folder));
        using var node = new Node(_settings);

        var outcome = node.Run();

        Assert.Equal((1, ""), (outcome.Status, outcome.Output));
        Assert.Matches($"^{named ?? setting}: [^\n]+$", outcome.Errors);
        Assert.DoesNotContain("secret", outcome.Errors);
    }

    [Fact]
    public void Start_RedisWithoutKeys_IsRefused()
    {
        _settings.WithKeys()["Storage:Redis"] = "127.0.0.1:1";
        using var node = new Node(_settings);

        Assert.StartsWith("Saml:Keys: is required", node.Run().Errors);
    }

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
}
