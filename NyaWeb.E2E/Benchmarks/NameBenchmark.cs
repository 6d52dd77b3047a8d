using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Benchmarks;

/// <summary>
/// What a search with a typo costs and finds. The names are made up, unless NAMES gives the path of a CSV file with a
/// header, and then a name and its number of bearers on each line.
/// </summary>
internal static class NameBenchmark
{
    private const int Searches = 400;

    public static async Task RunAsync(Report report)
    {
        using var folder = new TempFolder();
        using var small = await OpenAsync(folder["small"], 30_000);
        using var large = await OpenAsync(folder["large"], 300_000);
        var (few, many) = (Sample(folder["small"]), Sample(folder["large"]));

        report.Start("spelt right", "with a typo", "ratio");
        string[] right = [.. many.Select(person => person.Name)];
        string[] wrong = [.. many.Select(person => person.Misspelt)];
        report.More(
            "CPU for a search among 300,000",
            await Usage.InTurnAsync(right, wrong, large.CostAsync, warmUps: 2),
            "ms",
            atMost: 3
        );

        report.Start("30,000 applicants", "300,000 applicants", "ratio");
        var cost = await Usage.InTurnAsync(
            small,
            large,
            staff => staff.CostAsync(staff == large ? wrong : [.. few.Select(person => person.Misspelt)]),
            warmUps: 2
        );
        report.More("CPU for a search with a typo", cost, "ms", Report.AtTenTimesTheSize);

        report.Start("among 300,000");
        await ReportFindsAsync(report, large, many);
    }

    private static async Task ReportFindsAsync(Report report, Staff staff, List<Person> people)
    {
        var found = 0;
        List<double> othersWithATypo = [];
        List<double> nearWithout = [];
        foreach (var person in people)
        {
            var shown = (await staff.ResultsAsync(person.Misspelt)).Texts("#results a");
            found += shown.Contains(person.Listed) ? 1 : 0;
            othersWithATypo.Add(shown.Count(name => name != person.Listed));
            nearWithout.Add((await staff.ResultsAsync(person.Name)).Texts("#near a").Length);
        }

        report.Figure("the name is on the first page, despite a typo", 100.0 * found / people.Count, "%");
        report.Figure("other names on that page, on average", othersWithATypo.Average(), "rows");
        report.Figure("near matches when the name is spelt right, on average", nearWithout.Average(), "rows");
    }

    private static Task<Staff> OpenAsync(string export, int applicants)
    {
        var university = new UniversityExport(Departments: 45, Offerings: 780, Rounds: 2, applicants);
        if (Environment.GetEnvironmentVariable("NAMES") is { } path)
        {
            var rows = File.ReadLines(path).Skip(1).Select(line => line.Split(','));
            string[] bearers = [.. rows.SelectMany(row => Enumerable.Repeat(row[0], int.Parse(row[^1], null)))];
            university = university with
            {
                NameOf = random => (bearers[random.Next(bearers.Length)], bearers[random.Next(bearers.Length)]),
            };
        }

        university.Write(export);
        return Staff.OpenAsync(Child.NyaWeb, export);
    }

    private static List<Person> Sample(string export)
    {
        var random = new Random(2);
        var rows = File.ReadLines(Path.Combine(export, "applicants.csv"))
            .Skip(1)
            .Take(Searches)
            .Select(line => line.Split(','));
        return
        [
            .. rows.Select(row => new Person(
                $"{row[2]} {row[3]}",
                $"{row[3]}, {row[2]}",
                random.Next(2) == 0 ? $"{Misspell(row[2], random)} {row[3]}" : $"{row[2]} {Misspell(row[3], random)}"
            )),
        ];
    }

    /// <summary>One letter is wrong, dropped, or swapped with the next.</summary>
    private static string Misspell(string word, Random random)
    {
        var at = random.Next(word.Length - 1);
        return random.Next(3) switch
        {
            0 => word.Remove(at, 1).Insert(at, $"{(char)('a' + random.Next(26))}"),
            1 => word.Remove(at, 1),
            _ => word.Remove(at, 1).Insert(at + 1, $"{word[at]}"),
        };
    }

    private sealed record Person(string Name, string Listed, string Misspelt);
}
