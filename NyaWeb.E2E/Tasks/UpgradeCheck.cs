using System.Text.RegularExpressions;
using NyaWeb.Admissions.Exports;
using NyaWeb.E2E.Support;
using NyaWeb.Storage;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Tasks;

/// <summary>Lets an earlier build fill a storage folder and a Redis, and has this one carry on from there.</summary>
internal static class UpgradeCheck
{
    private const int PhoneColumn = 4;

    private static readonly string[] Exports =
    [
        "/lists?format=csv",
        "/lists?format=csv&kind=admitted&department=4500",
        "/lists?format=csv&kind=reserves",
        "/statistics?format=csv",
    ];

    public static async Task RunAsync(string earlierDll)
    {
        using var redis = await new RedisServer().StartAsync();
        foreach (var store in new[] { null, redis.Address })
        {
            await CheckAsync(["dotnet", earlierDll], store);
            Console.WriteLine($"The upgrade and the way back hold on {(store is null ? "SQLite" : "Redis")}.");
        }

        await CheckRollbackAsync(["dotnet", earlierDll]);
    }

    /// <summary>The earlier build imports twice, and the second time someone is protected, under a new id.</summary>
    private static async Task CheckRollbackAsync(string[] earlier)
    {
        using var settings = new SiteSettings();
        File.Delete(settings.Snapshots.Path);
        using var node = new Node(settings) { Program = earlier };
        var export = settings.Folder["export"];
        Assert.Equal(0, node.Run("demo", "--applicants", "1000", "--out", export).Status);
        Assert.Equal(0, node.Run("import", export).Status);
        foreach (var file in Directory.GetFiles(export, "*.csv"))
        {
            var renamed = File.ReadAllText(file).Replace("A0000001,", "B0000001,");
            var isApplicants = Path.GetFileName(file) == "applicants.csv";
            File.WriteAllText(file, isApplicants ? Regex.Replace(renamed, "(B0000001,.*),false", "$1,true") : renamed);
        }

        Assert.Equal(0, node.Run("import", export).Status);
        if (!File.Exists(settings.Snapshots.PreviousPath))
        {
            Console.WriteLine("That commit keeps no snapshot for a rollback.");
            return;
        }

        node.Program = Child.NyaWeb;
        await node.StartAsync();
        Assert.Equal(0, node.Run("snapshot", "rollback").Status);

        using var db = settings.Snapshots.Open();
        Assert.Equal(1, db.Number("SELECT protected FROM applicants WHERE id = 'A0000001'"));
        Assert.Equal(1000, db.Number("SELECT count(*) FROM applicants"));
        Console.WriteLine("Its earlier snapshot can be rolled back to.");
    }

    private static async Task CheckAsync(string[] earlier, string? redis)
    {
        await using var federation = new LoopbackServer(
            LoopbackServer.Versioned(TestIdp.SignedAggregate(TestIdp.Lund))
        );
        using var settings = new SiteSettings { ["Storage:Redis"] = redis }
            .WithSigned(federation.Url)
            .WithKeys(redis is null ? [] : [TestKeys.Site]);
        File.Delete(settings.Snapshots.Path);
        using var node = new Node(settings) { Program = earlier };
        Assert.Equal(0, node.Run("demo", "--applicants", "3000", "--out", settings.Folder["export"]).Status);
        Assert.Equal(0, node.Run("import", settings.Folder["export"]).Status);
        await node.StartAsync();
        await node.Visitor().ReadyBecomesAsync(200);

        var (user, leaver, halfway) = (
            await node.Visitor().SignInAsync(),
            await node.Visitor().SignInAsync(new() { User = "leaver" }),
            node.Visitor()
        );
        var response = await halfway.FetchResponseAsync();
        var token = (await user.GetAsync("/applicants")).Attributes("[name=__RequestVerificationToken]", "value")[0];
        var document = (await user.GetAsync("/applicants/A0000001")).Attributes("#documents a", "href")[0];
        string[] unchanged = ["/api/me", document];
        var before = await Task.WhenAll(unchanged.Concat(Exports).Select(user.GetAsync));
        var key = await KeyOfAsync(user);

        federation.Answer = LoopbackServer.Status(503);
        node.Program = Child.NyaWeb;
        await node.StartAsync();
        await user.ReadyBecomesAsync(200);

        var after = await Task.WhenAll(unchanged.Concat(Exports).Select(user.GetAsync));
        Assert.Equal(
            before[..unchanged.Length].Select(reply => reply.Body),
            after[..unchanged.Length].Select(reply => reply.Body)
        );
        Assert.All(before.Zip(after).Skip(unchanged.Length), pair =>
            AssertOnlyGainsColumns(pair.First.Body, pair.Second.Body)
        );
        Assert.Equal(key, await KeyOfAsync(user));
        Assert.Equal(
            200,
            (await user.PostAsync("/applicants", ("query", "anna"), ("__RequestVerificationToken", token))).Status
        );
        Assert.Equal("/me", (await halfway.PostResponseAsync(response)).Location);
        Assert.Contains("Ended 1 session", node.Run("sessions", "end", "--user", "leaver@lu.se").Output);
        Assert.False(await leaver.IsSignedInAsync());
        Assert.Contains("view-document", node.Run("audit", "--applicant", "A0000001").Output);
        Assert.Equal(0, node.Run("audit", "verify").Status);
        Assert.Equal(0, node.Run("import", settings.Folder["export"]).Status);

        await GoBackAsync(node, earlier, settings.Folder["export"]);
    }

    /// <summary>As docs/operations.md describes it.</summary>
    private static async Task GoBackAsync(Node node, string[] earlier, string export)
    {
        node.Child.Kill();
        node.Program = earlier;
        if (node.Run("import", export) is { Status: not 0 } refused)
        {
            Assert.Contains("--allow-unprotect", refused.Errors);
            Assert.Equal(0, node.Run("import", export, "--allow-unprotect").Status);
        }

        await node.StartAsync();
        await node.Visitor().ReadyBecomesAsync(200);
    }

    private static void AssertOnlyGainsColumns(string before, string after)
    {
        string[] Rows(string csv) => WithoutTotalFillRate(csv.Split("\r\n", StringSplitOptions.RemoveEmptyEntries));

        var isList = Rows(before)[0].Split(';')[PhoneColumn] == "Telefon";
        var expected = Rows(before).Select((row, i) => isList && i > 0 ? WithPhoneAsWrittenNow(row) : row);
        Assert.Equal(Rows(before).Length, Rows(after).Length);
        Assert.All(expected.Zip(Rows(after)), row => Assert.StartsWith($"{row.First};", $"{row.Second};"));
    }

    /// <summary>Earlier releases capped the total's fill rate at 100%, which was wrong.</summary>
    private static string[] WithoutTotalFillRate(string[] rows)
    {
        var column = Array.IndexOf(rows[0].Split(';'), "Fyllnadsgrad (%)");
        var total = rows[^1].Split(';').Select((cell, i) => i == column ? "" : cell);
        return [.. rows[..^1], string.Join(';', total)];
    }

    /// <summary>Phone numbers are written so that a spreadsheet leaves them alone, which the first release did not.</summary>
    private static string WithPhoneAsWrittenNow(string row)
    {
        var cells = row.Split(';');
        cells[PhoneColumn] = new PhoneNumber(cells[PhoneColumn].TrimStart('\'')).ForCsv();
        return string.Join(';', cells);
    }

    private static async Task<string> KeyOfAsync(Visitor visitor) =>
        Regex.Match((await visitor.GetAsync("/saml/metadata")).Body, "X509Certificate>([^<]+)").Value;
}
