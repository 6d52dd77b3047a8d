using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using NyaWeb.Admissions.Demo;
using NyaWeb.E2E.Support;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Processes;

/// <summary>Faults in what surrounds the process: modes, ports, limits and the environment.</summary>
public sealed class OperatorFaultTests : IDisposable
{
    private readonly SiteSettings _settings = new();

    public void Dispose()
    {
        Child.Tool("chmod", "-R", "u+rwX", _settings.Folder.Path);
        _settings.Dispose();
    }

    [Theory]
    [InlineData("admissions", "import", "cannot be written by the user")]
    [InlineData("admissions", "doctor", "cannot be read by the user")]
    [InlineData("admissions", "check", "cannot be read by the user")]
    [InlineData("admissions/snapshot.db", "doctor", "Check who may read it")]
    [InlineData("audit", "doctor", "audit log cannot be written")]
    [InlineData("sessions", "doctor", "sessions cannot be written")]
    [InlineData("sessions", "", "sessions.db cannot be opened")]
    [InlineData("metadata", "", "Storage:Directory")]
    [InlineData("keys", "", "Storage:Directory")]
    [InlineData("", "doctor", "Storage:Directory")]
    [InlineData("", "import", "Storage:Directory")]
    public void Command_FolderBelongsToSomeoneElse_SaysSo(string name, string command, string said)
    {
        var path = _settings.Folder[$"data/{name}"];
        if (!Path.Exists(path))
        {
            Directory.CreateDirectory(path);
        }

        Child.Tool("chmod", "0", path);
        string[] words =
            command == "import" ? ["import", Export()] : command.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        _settings.WithKeys(name == "keys" ? [] : [TestKeys.Site]);

        var outcome = Child.Run([.. Child.Unprivileged, .. Child.NyaWeb, .. words], _settings, Login.Lund[0]);

        outcome.AssertFault(said);
        Assert.DoesNotContain("There is no snapshot", outcome.Output + outcome.Errors);
    }

    [Theory]
    [InlineData("", "ftp://127.0.0.1:1")]
    [InlineData("", "http://127.0.0.1:99999")]
    [InlineData("", "http://127.0.0.1:1/app")]
    [InlineData("", "nonsense")]
    [InlineData("health", "nonsense")]
    [InlineData("health", "ftp://127.0.0.1:1")]
    public void Command_WrongListeningAddress_SaysSo(string command, string urls) =>
        Child
            .Run(
                [.. Child.NyaWeb, .. command.Split(' ', StringSplitOptions.RemoveEmptyEntries), "--urls", urls],
                _settings
            )
            .AssertFault("ASPNETCORE_URLS: ");

    [Fact]
    public async Task Start_PortInUse_SaysSoInOneLine()
    {
        await using var other = new LoopbackServer(LoopbackServer.Status(200));

        var outcome = Child.Run([.. Child.NyaWeb, "--urls", other.Url], _settings);

        outcome.AssertFault("in use");
        Assert.InRange(outcome.Output.Length + outcome.Errors.Length, 1, 1000);
    }

    [Fact]
    public async Task Start_OnAnEmptyFolder_KeepsItPrivateAndLimitsUrls()
    {
        _settings.WithKeys()["Storage:Directory"] = _settings.Folder["new"];
        using var node = await new Node(_settings).StartAsync();

        var open = Child.Tool(
            "find",
            _settings.Folder["new"],
            "(",
            "-type",
            "d",
            "-o",
            "-name",
            "*.pem",
            ")",
            "-perm",
            "/077"
        );
        Assert.Equal("", open);
        Assert.Equal(200, (await node.Visitor().GetAsync($"/?{new string('a', 16_000)}")).Status);
        Assert.Equal(414, (await node.Visitor().GetAsync($"/?{new string('a', 16_400)}")).Status);
    }

    [Fact]
    public async Task Start_EnvFileWithCarriageReturns_Works()
    {
        var port = Ports.Free();
        _settings["ASPNETCORE_URLS"] = $"http://127.0.0.1:{port}";
        _settings["ASPNETCORE_ENVIRONMENT"] = "Development";
        using var site = new Child(
            Child.NyaWeb,
            _settings.ToDictionary(setting => setting.Key, string? (setting) => $"{setting.Value}\r")
        );
        await site.ListeningAsync(port);
        using var http = Visitor.ClientFor(port);

        Assert.Equal(200, (await new Visitor(http).GetAsync("/")).Status);

        // Only Development logs plain text.
        site.Signal("TERM");
        Assert.Contains(" INF Application started", site.WaitForExit().Output);
    }

    [Theory]
    [InlineData(20_000, "line 2: the row has over 16384 cells")]
    [InlineData(60_000_000, "line 2: the row is over 1000000 characters")]
    public void Import_RowOfCommas_IsRefusedInLittleMemory(int commas, string said)
    {
        var export = Export();
        File.WriteAllText(
            Path.Combine(export, "merits.csv"),
            $"applicant,kind,description,value\n{new string(',', commas)}\n"
        );
        _settings["DOTNET_GCHeapHardLimit"] = "0x6000000";

        Child.Run([.. Child.NyaWeb, "import", export], _settings).AssertFault(said);
    }

    [Fact]
    public void Import_WithoutAStorageSetting_SaysWhereItWroteAndWarns()
    {
        var outcome = Child.Run(["env", "-C", _settings.Folder.Path, .. Child.NyaWeb, "import", Export()]);

        Assert.Equal(0, outcome.Status);
        Assert.Contains(_settings.Snapshots.Path, outcome.Output);
        Assert.Contains("warning: Storage:Directory is not set", outcome.Errors);
    }

    /// <summary>A limit on the size of files fails a write halfway, as a full disk does, and can be lifted without root.</summary>
    [Fact]
    public async Task Audit_DiskFillsAndIsFreed_HasExactlyThePagesThatWereShown()
    {
        using var redis = await new RedisServer().StartAsync();
        _settings["Storage:Redis"] = redis.PatientAddress;
        _settings["DOTNET_EnableWriteXorExecute"] = "0";
        using var node = await new Node(_settings)
        {
            Prefix = ["bash", "-c", "trap '' XFSZ; exec \"$@\"", "-"],
        }.StartAsync();
        var visitor = await node.Visitor().SignInAsync();
        node.Errors.Expect("audit log cannot be written");
        List<string> shown = [];
        async Task ViewAsync(params int[] numbers)
        {
            foreach (var id in numbers.Select(number => $"A000000{number}"))
            {
                shown.AddRange((await visitor.GetAsync($"/applicants/{id}")).Status == 200 ? [id] : []);
            }
        }

        await ViewAsync(1);
        var file = Directory.GetFiles(_settings.Folder["data/audit"], "*.jsonl").Single();
        Child.Tool("prlimit", $"--pid={node.Child.Process.Id}", $"--fsize={new FileInfo(file).Length + 50}:");
        await ViewAsync(2, 3);
        await visitor.ReadyBecomesAsync(503);
        Child.Tool("prlimit", $"--pid={node.Child.Process.Id}", "--fsize=unlimited:");
        await visitor.ReadyBecomesAsync(200);
        await ViewAsync(4);

        Assert.Equal(["A0000001", "A0000004"], shown);
        Assert.Equal(
            shown,
            File.ReadLines(file)
                .Skip(1)
                .Select(line => JsonNode.Parse(line)!["Subject"]!["Applicant"]!.GetValue<string>())
        );
    }

    [Theory]
    [InlineData("OTEL_EXPORTER_OTLP_METRICS_ENDPOINT", "/own/path", null, "/own/path")]
    [InlineData("OTEL_EXPORTER_OTLP_ENDPOINT", "", "http/protobuf", "/v1/metrics")]
    public async Task Metrics_OpenTelemetrysOwnSettings_AreHonouredAndARefusalIsLogged(
        string name,
        string path,
        string? protocol,
        string asked
    )
    {
        var exported = "";
        await using var collector = new LoopbackServer(async context =>
        {
            exported =
                $"{context.Request.Path} {context.Request.Headers["key"]} {await new StreamReader(context.Request.Body).ReadToEndAsync()}";
            context.Response.StatusCode = 401;
        });
        _settings[name] = collector.Url + path;
        _settings["OTEL_EXPORTER_OTLP_METRICS_PROTOCOL"] = protocol;
        _settings["OTEL_EXPORTER_OTLP_METRICS_HEADERS"] = "key=secret";
        _settings["OTEL_SERVICE_NAME"] = "admissions-web";
        _settings["OTEL_METRIC_EXPORT_INTERVAL"] = "200";
        using var node = await new Node(_settings).StartAsync();

        await Wait.UntilAsync(
            () => Regex.IsMatch(node.Child.Output, "collector did not take an export.*401"),
            "the warning"
        );

        Assert.Matches($"(?s)^{asked} secret .*admissions-web", exported);
        Assert.DoesNotMatch("secret| at System", node.Child.Output);
    }

    private string Export()
    {
        new DemoExport(_settings.Folder["export"], 5).Write();
        return _settings.Folder["export"];
    }
}
