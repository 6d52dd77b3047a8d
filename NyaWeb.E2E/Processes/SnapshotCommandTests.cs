using System.Security.Cryptography;
using NyaWeb.Admissions.Demo;
using NyaWeb.E2E.Support;
using NyaWeb.Storage;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Processes;

public sealed class SnapshotCommandTests : IDisposable
{
    private readonly SiteSettings _settings = new();

    public void Dispose() => _settings.Dispose();

    [Fact]
    public async Task ImportDryRunAndRollback_BesideTheLiveSite_ReportChangeAndAreAudited()
    {
        using var node = await new Node(_settings).StartAsync();
        var visitor = await node.Visitor().SignInAsync();
        async Task<int> StatusOf(string id) => (await visitor.GetAsync($"/applicants/{id}")).Status;
        Assert.Equal(0, node.RunHere("import", Export(300)).Status);
        var before = Fingerprint();

        var dry = node.RunHere("import", Export(400), "--dry-run");
        var shrinking = node.RunHere("import", Export(50), "--dry-run");
        Assert.Equal(before, Fingerprint());
        Assert.Equal((0, 1), (dry.Status, shrinking.Status));
        Assert.Contains("applicants: 300 -> 400 (100 new, 0 gone)", dry.Output);

        Assert.Contains("--allow-shrink", node.RunHere("import", Export(50)).Errors);
        Assert.Equal(0, node.RunHere("import", Export(50), "--allow-shrink").Status);
        Assert.Equal(404, await StatusOf("A0000300"));
        Assert.Matches(
            "(?s)current:.*applicants: 50.*earlier:.*applicants: 300.*kept until",
            node.RunHere("snapshot", "info").Output
        );

        Assert.Equal(0, node.RunHere("snapshot", "rollback").Status);
        Assert.Equal(200, await StatusOf("A0000300"));
        Assert.Equal(1, node.RunHere("snapshot", "rollback").Status);
        Assert.Equal(2, node.RunHere("snapshot", "rolback").Status);

        var audit = string.Concat(
            Directory.GetFiles(_settings.Folder["data/audit"], "*.jsonl").Select(File.ReadAllText)
        );
        Assert.All(["import", "import-refused", "rollback", "rollback-refused"], action =>
            Assert.Contains($"\"Action\":\"{action}\"", audit)
        );
        Assert.Equal(0, node.RunHere("audit", "verify").Status);
    }

    [Fact]
    public async Task Migration_WithoutRoomAndThenKilled_SpoilsNothing()
    {
        var path = _settings.Snapshots.Path;
        WriteLargeFormat1(path);
        var before = Fingerprint(path);
        _settings["DOTNET_EnableWriteXorExecute"] = "0";
        using (
            var cramped = new Node(_settings)
            {
                Prefix = ["bash", "-c", "trap '' XFSZ; ulimit -f 2000; exec \"$@\"", "-"],
            }
        )
        {
            cramped.Errors.Expect("Is the disk full|not been migrated");
            await cramped.StartAsync();
            await Wait.UntilAsync(() => cramped.Child.Output.Contains("Is the disk full?"), "the migration to fail");
            Assert.Equal(503, (await cramped.Visitor().GetAsync("/health/ready")).Status);
        }

        using var node = new Node(_settings);
        using (new Child(Child.NyaWeb, node.Settings))
        {
            await Wait.UntilAsync(() => File.Exists($"{path}.draft"), "the migration to begin");
        }

        Assert.Equal(before, Fingerprint(path));
        await node.StartAsync();
        await node.Visitor().ReadyBecomesAsync(200);
        var visitor = await node.Visitor().SignInAsync();
        Assert.Equal("%PDF-1.4 exam", (await visitor.GetAsync("/applicants/a1/documents/2")).Body);
        Assert.Contains("applicants: 100007", node.RunHere("snapshot", "info").Output);
    }

    [Fact]
    public async Task Doctor_WhenNodesServeDifferentSnapshots_Warns()
    {
        const string Warning = "serve different snapshots";
        using var redis = await new RedisServer().StartAsync();
        using var others = new SiteSettings { ["Storage:Redis"] = redis.PatientAddress };
        _settings["Storage:Redis"] = redis.PatientAddress;
        using var first = await new Node(_settings).StartAsync();
        using var second = await new Node(others).StartAsync();
        var export = Export(100);

        first.RunHere("import", export);
        await Wait.UntilAsync(() => first.RunHere("doctor").Output.Contains(Warning), "the warning");

        second.RunHere("import", export);
        await Wait.UntilAsync(
            () => !first.RunHere("doctor").Output.Contains(Warning),
            "the same export to give the same id"
        );
    }

    [Fact]
    public async Task Nodes_AfterOneHasMissedANight_AgreeOnTheEdition_AndDoctorSaysThatTheHistoriesDiffer()
    {
        const string Warning = "histories differ";
        using var redis = await new RedisServer().StartAsync();
        using var others = new SiteSettings { ["Storage:Redis"] = redis.PatientAddress };
        _settings["Storage:Redis"] = redis.PatientAddress;
        using var first = await new Node(_settings).StartAsync();
        using var second = await new Node(others).StartAsync();
        var export = Export(300);
        void Import(int daysAgo, params Node[] nodes)
        {
            Array.ForEach(Directory.GetFiles(export), file =>
                File.SetLastWriteTimeUtc(file, DateTime.UtcNow.AddDays(-daysAgo))
            );
            Assert.All(nodes, node => Assert.Equal(0, node.RunHere("import", export).Status));
        }

        Import(daysAgo: 3, first, second);
        Benchmarks.PageBenchmark.AdmitSomeReserves(export);
        Import(daysAgo: 2, first);
        Import(daysAgo: 1, first, second);

        var user = await first.Visitor().SignInAsync();
        var page = await user.GetAsync("/lists");
        var download = await user.Copy(second.Http).UseFormAsync(page, "#selection", ("format", "csv"));
        Assert.StartsWith("attachment", download.Header("Content-Disposition"));
        await Wait.UntilAsync(() => first.RunHere("doctor").Output.Contains(Warning), "the warning");

        Assert.Equal(0, second.RunHere("snapshot", "install", _settings.Snapshots.Path).Status);
        await Wait.UntilAsync(() => !first.RunHere("doctor").Output.Contains(Warning), "the same history");
    }

    /// <summary>Large enough for its migration to be caught in the act.</summary>
    private static void WriteLargeFormat1(string path)
    {
        File.Copy(Repository.Path("NyaWeb.Tests/Formats/v1/snapshot.db"), path, overwrite: true);
        using var db = Databases.Open(path);
        db.Execute(
            """
            WITH RECURSIVE n (i) AS (SELECT 100 UNION ALL SELECT i + 1 FROM n WHERE i < 100099)
            INSERT INTO applicants (key, id, protected, identity_number, given_name, family_name, name_order)
            SELECT i, 'x' || i, 0, identity_number, given_name, family_name, name_order FROM n, applicants WHERE id = 'a2'
            """
        );
    }

    private static string Fingerprint(string path) => Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path)));

    private string[] Fingerprint() =>
        [.. Directory.GetFiles(_settings.Snapshots.Folder).Order().Select(path => $"{path} {Fingerprint(path)}")];

    private string Export(int applicants)
    {
        var folder = _settings.Folder[$"export-{applicants}"];
        if (!Directory.Exists(folder))
        {
            new DemoExport(folder, applicants).Write();
        }

        return folder;
    }
}
