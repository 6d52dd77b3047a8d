using System.Text.RegularExpressions;
using NyaWeb.E2E.Benchmarks;
using NyaWeb.E2E.Support;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Processes;

/// <summary>Runs the lines in docs/operations.md, with a process in place of the container.</summary>
public sealed class DocumentedStepTests : IDisposable
{
    private const string NewlyAdmitted = "/lists?change=admitted";

    private readonly SiteSettings _settings = new SiteSettings().WithKeys();

    public void Dispose() => _settings.Dispose();

    [Fact]
    public async Task BackUpUpgradeAndRestore_BesideASiteUnderLoad_Work()
    {
        using var node = await new Node(_settings).StartAsync();
        node.Run("demo", "--applicants", "600", "--out", _settings.Folder["export"]);
        var user = await node.Visitor().SignInAsync();

        await Load.DuringAsync(
            () =>
                Task.Run(() =>
                {
                    for (var i = 0; i < 10; i++)
                    {
                        RunLine(node, "> backup.tgz");
                    }

                    RunLine(node, "nyaweb doctor");
                    RunLine(node, "--dry-run");
                }),
            async () => Assert.Equal(200, (await user.Copy().GetAsync("/lists?format=csv")).Status)
        );

        Assert.Equal("600", Child.Tool("stat", "-c", "%a", _settings.Folder["backup.tgz"]));
        node.Child.Signal("TERM");
        _settings.Folder.Write("journal.log", node.Child.WaitForExit().Output);
        await node.StartAsync();

        _settings.Folder.Write("import.log", node.Run("import", _settings.Folder["export"]).Output);
        Assert.Matches("They reach all [2-9] heads", RunLine(node, "import.log"));

        PageBenchmark.AdmitSomeReserves(_settings.Folder["export"]);
        node.Run("import", _settings.Folder["export"]);
        var admitted = (await user.GetAsync(NewlyAdmitted)).Text("#list caption");
        RunLine(node, "> backup.tgz");

        node.Child.Kill();
        var key = File.ReadAllText(_settings.Folder["data/keys/saml-v1.pem"]);
        Directory.Delete(_settings.Folder["data"], recursive: true);
        Directory.CreateDirectory(_settings.Folder["data"]);
        RunLine(node, "< backup.tgz");
        Assert.Equal(key, File.ReadAllText(_settings.Folder["data/keys/saml-v1.pem"]));
        Assert.Equal(0, node.Run("audit", "verify").Status);

        Assert.Contains("There is no snapshot", node.Run("snapshot", "info").Errors);
        Assert.NotEqual(0, node.Run("snapshot", "rollback").Status);
        RunLine(node, "</dev/null");
        await node.StartAsync();
        Assert.Equal(
            admitted,
            (await (await node.Visitor().SignInAsync()).GetAsync(NewlyAdmitted)).Text("#list caption")
        );
    }

    [Fact]
    public void Manual_WhereverItSaysToRestart_LinksToTheOneRecipe()
    {
        var pages = Directory.GetFiles(Repository.Path("docs"), "*.md").Select(File.ReadAllText);

        var withoutTheRecipe = pages.Select(page => Regex.Replace(page, "(?s)## Restart\n.*?\n## ", ""));

        Assert.All(withoutTheRecipe, page => Assert.DoesNotMatch(@"(?i)(?<![\[#]|systemctl )\brestart\b", page));
    }

    private string RunLine(Node node, string part)
    {
        var program = string.Join(' ', Child.NyaWeb);
        var line = File.ReadLines(Repository.Path("docs/operations.md"))
            .Single(text => Regex.IsMatch(text, @"^(journalctl .*|\(umask .*)?docker compose") && text.Contains(part))
            .Replace("/data", _settings.Folder["data"])
            .Replace("/export", _settings.Folder["export"])
            .Replace("journalctl -t nyaweb -o cat", "cat journal.log")
            .Replace("docker compose exec -T nyaweb NyaWeb", program)
            .Replace("docker compose exec -T nyaweb ", "")
            .Replace("docker compose run --rm -T --entrypoint tar nyaweb", "tar")
            .Replace("docker compose run --rm -T nyaweb", program)
            .Replace("docker compose run --rm nyaweb", program);

        var outcome = Child.Run(["sh", "-c", $"cd '{_settings.Folder.Path}' && {line}"], node.Settings);

        Assert.True(outcome.Status == 0, $"{line}\n{outcome.Output}\n{outcome.Errors}");
        return outcome.Output;
    }
}
