using NyaWeb.Admissions.Demo;
using NyaWeb.Admissions.Import;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Admissions;

public sealed class DemoTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Demo_SameSeed_WritesTheSameExportWithoutRealNumbers()
    {
        string Write(string name, int seed)
        {
            new DemoExport(_folder[name], 3000, seed).Write();
            return string.Concat(
                ImportFormat.All.Select(file => File.ReadAllText(Path.Combine(_folder[name], file.Name)))
            );
        }

        Assert.Equal(Write("a", seed: 1), Write("b", seed: 1));
        Assert.NotEqual(Write("c", seed: 1), Write("d", seed: 2));
        var numbers = Rows("a/applicants.csv").ConvertAll(row => row[1]);
        Assert.Equal(3000, numbers.Distinct().Count());
        Assert.Equal(["200301012399", "202312892397"], numbers.Where(number => !char.IsAsciiLetter(number[8])));
    }

    [Fact]
    public void Demo_LooksLikeARealRoundAndImportsWithoutWarnings()
    {
        new DemoExport(_folder["demo"], 10_000).Write();
        List<string> warnings = [];
        new Importer(new SnapshotStore(new(_folder["data"])), TimeProvider.System, _ => { })
        {
            Warn = warnings.Add,
        }.Import(_folder["demo"]);
        var rows = Rows("demo/applications.csv");
        var byOffering = rows.ToLookup(row => (row[1], row[2]));
        var offerings = Rows("demo/offerings.csv");
        int People(string[] offering, params string[] results) =>
            byOffering[(offering[0], offering[1])]
                .Where(row => results.Contains(row[5]))
                .DistinctBy(row => row[0])
                .Count();

        var contested = offerings.FindAll(offering => People(offering, "reserve") > 0);

        Assert.Empty(warnings);
        Assert.InRange(contested.Count, offerings.Count / 10, offerings.Count / 2);
        Assert.All(contested, offering =>
            Assert.True(
                People(offering, "admitted", "conditional")
                    >= int.Parse(offering[6], System.Globalization.CultureInfo.InvariantCulture),
                string.Join(',', offering)
            )
        );
        Assert.Contains(rows.CountBy(row => (row[0], row[1], row[2])), groups => groups.Value > 1);
        Assert.Contains(rows, row => row[5] == "struck" && row[9] != "");
        Assert.Contains(rows, row => row[11] == "true");
        Assert.Equal(6, Rows("demo/rounds.csv").Count);
    }

    private List<string[]> Rows(string file) =>
        [.. File.ReadLines(_folder[file]).Skip(1).Select(line => line.Split(','))];

    [Fact]
    public void ExampleExport_ImportsWithoutAWarningAndPrintsWhatTheManualShows()
    {
        using var storage = new TempFolder();

        var outcome = Cli.Run("import", Repository.Path("docs/examples/export"), $"--Storage:Directory={storage.Path}");

        Assert.Equal((0, ""), (outcome.Status, outcome.Errors));
        var shown = outcome
            .Output[..outcome.Output.IndexOf("\nAudit chain head", StringComparison.Ordinal)]
            .Replace(storage.Path, "/data");
        Assert.Contains(shown, File.ReadAllText(Repository.Path("docs/deployment.md")));
    }
}
