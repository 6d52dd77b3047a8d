using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using NyaWeb.E2E.Support;
using NyaWeb.Storage;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Processes;

/// <summary>The operator's commands beside running sites: one node on SQLite, or two on Redis.</summary>
public sealed class BadDayTests : IDisposable
{
    private readonly SiteSettings[] _settings =
    [
        new(TestIdp.Lund, TestIdp.Uppsala),
        new(TestIdp.Lund, TestIdp.Uppsala),
    ];
    private readonly RedisServer _redis = new();
    private Node[] _nodes = [];

    public static TheoryData<bool> Stores => [false, true];

    private Node First => _nodes[0];

    private Node Last => _nodes[^1];

    public void Dispose() => Cleanup.All([.. _nodes, _redis, .. _settings]);

    [Theory]
    [MemberData(nameof(Stores))]
    public async Task Sessions_ListedAndEnded_GoAtOnceOnEveryNodeAndAreAudited(bool isCluster)
    {
        await StartAsync(isCluster);
        var released = await AddFormat1SessionAsync(isCluster);
        Visitor[] lova = [await First.Visitor().SignInAsync(), released];
        var colleague = await First.Visitor().SignInAsync(new() { User = "colleague" });
        var ulla = await Last.Visitor().SignInAsync(Login.With($"{Login.G}base:o=UU"), TestIdp.Uppsala);
        Task<bool[]> WhoIsInAsync() =>
            Task.WhenAll(
                lova.Append(colleague).Append(ulla).Select(visitor => visitor.Copy(Last.Http).IsSignedInAsync())
            );
        Assert.Equal(new[] { true, true, true, true }, await WhoIsInAsync());

        Assert.Matches(
            "(?s)colleague@lu.se +https://idp.lu.se.test/idp +LU +base,department .*4 sessions",
            Last.RunHere("sessions", "list").Output
        );
        Assert.Contains("Ended 2 sessions", First.RunHere("sessions", "end", "--user", "LOVA@lu.se").Output);
        Assert.Equal(new[] { false, false, true, true }, await WhoIsInAsync());
        Assert.Contains("No session matched", First.RunHere("sessions", "end", "--user", "lova@lu.se").Errors);
        Assert.Equal(2, First.RunHere("sessions", "end").Status);
        First.RunHere("sessions", "end", "--idp", TestIdp.Uppsala.EntityId);

        Assert.Equal(new[] { false, false, true, false }, await WhoIsInAsync());
        Assert.Equal(2, Regex.Count(First.RunHere("audit", "--user", "lova@lu.se").Output, "sign-out .* By=operator"));
        Assert.Equal(0, First.RunHere("audit", "verify").Status);
    }

    [Theory]
    [MemberData(nameof(Stores))]
    public async Task Idp_BlockedOnOneNodeOrGoneFromItsMetadata_LosesItsSessionsOnAll(bool isCluster)
    {
        _settings[0]["Saml:Metadata:0:RefreshInterval"] = "00:00:01";
        await StartAsync(isCluster);
        var released = await AddFormat1SessionAsync(isCluster);
        var ulla = await First.Visitor().SignInAsync(Login.With($"{Login.G}base:o=UU"), TestIdp.Uppsala);

        _settings[0].Folder.Write("idps.xml", TestIdp.Lund.Metadata);
        await Wait.UntilAsync(async () => !await ulla.IsSignedInAsync(), "the IdP to go");
        First.Settings["Access:Blocked:Users"] = "lova@lu.se";
        await First.StartAsync();

        Assert.Equal("IdentityProviderGone", (await ulla.Copy(Last.Http).GetAsync("/applicants")).Cause);
        Assert.Equal("UserBlocked", (await released.Copy(Last.Http).GetAsync("/applicants")).Cause);
    }

    [Theory]
    [MemberData(nameof(Stores))]
    public async Task Audit_ApplicantAsks_ShowsEveryViewAndWhatOlderRecordsCannotTell(bool isCluster)
    {
        await StartAsync(isCluster);
        File.Copy(
            Repository.Path("NyaWeb.Tests/Formats/v1/audit.jsonl"),
            _settings[0].Folder["data/audit/audit-20261220-00000000.jsonl"]
        );
        var everyone = await Last.Visitor()
            .SignInAsync(Login.With([.. Login.Lund, $"{Login.G}bas:o=LU"]) with { User = "exporter" });
        var id = (await everyone.GetAsync("/lists"))
            .Attributes("#list tbody a[href^='/applicants']", "href")[0]
            .Split('/', '?')[2];
        await everyone.GetAsync("/lists?format=xlsx");
        await everyone.Copy(First.Http).GetAsync($"/applicants/{id}");
        string[] others = ["--folder", _settings[isCluster ? 1 : 0].Folder["data/audit"]];

        var answer = JsonNode.Parse(
            First.Run(["audit", "--applicant", id, "--user", "EXPORTER@lu.se", "--json", .. others]).Output
        )!;
        var table = First.RunHere(["audit", "--applicant", "A0000001", .. others]).Output;

        Assert.Equal(
            ["view-list", "export-list", "view-applicant"],
            answer["records"]!.AsArray().Select(record => (string)record!["action"]!)
        );
        Assert.Single(Regex.Matches(answer.ToJsonString(), @"A\d{7}"));
        Assert.Matches("(?s)view-document +lova@lu.se.*cannot tell.*export-list +lova@lu.se", table);
        Assert.Contains(
            "Reasons=unknown-role",
            First.RunHere(["audit", "--idp", TestIdp.Lund.EntityId, .. others]).Output
        );
        Assert.Contains("\n0 records", First.RunHere("audit", "--user", "lova@lu.se", "--to", "2026-12-19").Output);
        Assert.DoesNotContain(
            "\n0 records",
            First.RunHere("audit", "--user", "lova@lu.se", "--from", "2026-12-20", "--to", "2026-12-20").Output
        );
        Assert.Equal(1, First.RunHere("audit", "--applicant", id, "--folder", _settings[0].Folder["misspelt"]).Status);
        Assert.Equal(2, First.RunHere("audit", "--applicant", id, "--from", "yesterday").Status);
    }

    [Theory]
    [MemberData(nameof(Stores))]
    public async Task Verify_AfterAKillAndAStop_PassesUntilTheTailIsCut(bool isCluster)
    {
        await StartAsync(isCluster);
        var audit = _settings[0].Folder["data/audit"];
        File.Copy(Repository.Path("NyaWeb.Tests/Formats/v1/audit.jsonl"), $"{audit}/audit-20261220-00000000.jsonl");
        var visitor = await First.Visitor().SignInAsync();
        await First.StartAsync();
        await visitor.GetAsync("/lists?format=csv");
        await visitor.GetAsync("/applicants/A0000001");
        First.Child.Signal("TERM");
        var log = _settings[0].Folder.Write("site.log", First.Child.WaitForExit().Output);

        var whole = First.RunHere("audit", "verify", "--log", log);
        Child.Tool("sh", "-c", $"sed -i '/view-applicant.*\"Hash\"/d' '{audit}'/*.jsonl");
        var cut = First.RunHere("audit", "verify", "--log", log);

        Assert.Equal((0, 1), (whole.Status, cut.Status));
        Assert.Matches("(?s)format 1.*3 chained lines hold.*reach all 1 heads", whole.Output);
        Assert.Contains("line 2: it is missing", cut.Errors);
    }

    [Fact]
    public async Task Secrets_InFilesAsKubernetesMountsThem_WinOverTheEnvironmentButNotTheCommandLine()
    {
        await _redis.StartAsync();
        _redis.Command("CONFIG", "SET", "requirepass", "secret");
        var folder = _settings[0].Folder;
        Directory.CreateDirectory(folder["secrets/..data"]);
        folder.Write("secrets/..data/Storage__Redis", $"{_redis.PatientAddress},password=secret\r\n");
        File.CreateSymbolicLink(folder["secrets/Storage__Redis"], "..data/Storage__Redis");
        folder.Write("secrets/Saml__EntityId", "urn:from-file");
        _settings[0]["Secrets:Directory"] = folder["secrets"];
        _settings[0]["Storage:Redis"] = _redis.PatientAddress;
        _nodes = [await new Node(_settings[0]).StartAsync()];

        await First.Visitor().SignInAsync();

        Assert.Contains("urn:from-flag", First.Run("doctor", "--Saml:EntityId=urn:from-flag").Output);
        Assert.StartsWith(
            "FAIL  Secrets:Directory: there is no folder",
            First.Run("doctor", $"--Secrets:Directory={folder["secret"]}").Output
        );
        folder.Write("secrets/Saml__RequiresMfa", "true");
        Assert.Contains("Did you mean Saml:RequireMfa", First.Run("doctor").Output);
    }

    private async Task StartAsync(bool isCluster)
    {
        var redis = isCluster ? (await _redis.StartAsync()).PatientAddress : null;
        Array.ForEach(_settings, settings => settings["Storage:Redis"] = redis);
        _nodes = [.. _settings.Take(isCluster ? 2 : 1).Select(settings => new Node(settings))];
        await Task.WhenAll(_nodes.Select(node => node.StartAsync()));
    }

    /// <summary>The fixture's session, in the store as format 1 laid it out.</summary>
    private async Task<Visitor> AddFormat1SessionAsync(bool isCluster)
    {
        using var db = Databases.Open(":memory:");
        db.Execute(await File.ReadAllTextAsync(Repository.Path("NyaWeb.Tests/Formats/v1/sessions.sql")));
        var (key, expires, value) = db.Query(
                "SELECT key, expires, value FROM records WHERE key LIKE 'session1:%'",
                row => (row.Text(), row.Long(), row.Blob())
            )
            .Single();
        if (isCluster)
        {
            _redis.Command(
                "HSET",
                $"nyaweb:v1:{key}",
                "value",
                Encoding.UTF8.GetString(value),
                "expires",
                $"{expires}"
            );
        }
        else
        {
            using var store = Databases.Open(_settings[0].Folder["data/sessions/sessions.db"]);
            store.Execute("INSERT INTO records VALUES (?1, ?2, NULL, ?3)", key, expires, value);
        }

        return new(First.Http) { Cookies = { ["__Host-nyaweb.session"] = new('a', 48) } };
    }
}
