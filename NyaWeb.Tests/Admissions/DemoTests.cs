using NyaWeb.Admissions.Demo;
using NyaWeb.Admissions.Import;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Tests.Pages;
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
        int People(string[] offering, string result) =>
            byOffering[(offering[0], offering[1])]
                .Where(row => row[5].StartsWith(result, StringComparison.Ordinal))
                .DistinctBy(row => row[0])
                .Count();

        var contested = offerings.FindAll(offering => People(offering, "Reserv") > 0);

        Assert.Empty(warnings);
        Assert.InRange(contested.Count, offerings.Count / 10, offerings.Count / 2);
        Assert.All(contested, offering =>
            Assert.True(
                People(offering, "Antagen")
                    >= int.Parse(offering[6], System.Globalization.CultureInfo.InvariantCulture),
                string.Join(',', offering)
            )
        );
        Assert.Contains(rows.CountBy(row => (row[0], row[1], row[2])), groups => groups.Value > 1);
        Assert.Contains(rows, row => row[5] == "Struken - Obehörighet" && row[9] != "");
        Assert.Contains(rows, row => row[11] == "true");
    }

    [Fact]
    public void Demo_HasNyAsResultsInAboutTheirRealShares()
    {
        new DemoExport(_folder["demo"], 3000).Write();
        var applications = Rows("demo/applications.csv").ToLookup(row => (row[0], row[2]), row => row[5]);

        // Of a real report's 5,142 rows.
        (string Result, int Rows)[] real =
        [
            ("Struken - Takvärde", 1467),
            ("Reserv", 1469),
            ("Struken - Uteblivet svar", 1354),
            ("Antagen", 375),
            ("Struken - Obehörighet", 349),
            ("Struken - Återbud", 107),
        ];
        Assert.All(real, known =>
        {
            var count = applications.Count(rows =>
                rows.Any(status => status.StartsWith(known.Result, StringComparison.Ordinal))
            );
            Assert.InRange((double)count / applications.Count / (known.Rows / 5142.0), 0.7, 1.6);
        });
    }

    [Fact]
    public void Demo_HasACatalogueAsAwkwardAsARealOne()
    {
        new DemoExport(_folder["demo"], 100).Write();
        var offerings = Rows("demo/offerings.csv").ToLookup(row => row[0]);
        var pairs = (from now in offerings["HT2027"] from before in offerings["HT2026"] select (now, before)).ToList();
        var sameCourse = pairs.FindAll(pair =>
            pair.now[2] == pair.before[2] && (pair.now[8], pair.now[9]) == (pair.before[8], pair.before[9])
        );

        Assert.Equal(5, offerings.Select(round => round.Key[2..]).Distinct().Count());
        Assert.Contains(pairs, pair => pair.now[1] == pair.before[1] && pair.now[8] != pair.before[8]);
        Assert.Contains(sameCourse, pair => pair.now[1] != pair.before[1]);
        Assert.Contains(sameCourse, pair => pair.now[3] != pair.before[3]);
        Assert.Contains(sameCourse, pair => pair.now[4] != pair.before[4]);
        Assert.Contains(offerings["HT2027"].CountBy(row => (row[2], row[4])), name => name.Value > 1);
        Assert.InRange(sameCourse.Count, 1, offerings["HT2026"].Count() - 1);
    }

    private List<string[]> Rows(string file) => Spreadsheets.RowsIn(_folder[file]);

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
