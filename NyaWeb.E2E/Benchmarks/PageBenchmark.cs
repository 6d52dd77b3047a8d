using System.Buffers;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Benchmarks;

/// <summary>The pages that staff open, beside an earlier commit. Both import one export, which the first release's demo writes.</summary>
internal static class PageBenchmark
{
    private const int Applicants = 300_000;

    private static readonly string[] Sorts = ["name", "number", "offering", "priority", "status", "score", "reserve"];
    private static readonly string[] Orders = ["asc", "desc"];
    private static readonly string[] Kinds = ["applicants", "applicants", "admitted", "reserves"];

    /// <summary>The aims hold against the first release. Against another commit, the rows only inform.</summary>
    public static async Task RunAsync(string firstRelease, string earlier)
    {
        using var folder = new TempFolder();
        var export = folder["export"];
        Child.Tool("dotnet", firstRelease, "demo", "--applicants", $"{Applicants}", "--out", export);
        using var before = await Staff.OpenAsync(["dotnet", earlier], export);
        using var now = await Staff.OpenAsync(Child.NyaWeb, export);

        var departments = Rows(export, "departments.csv").Where(row => row[0] == "LU").Select(row => row[1]).ToArray();
        var people = Rows(export, "applicants.csv").Where((row, i) => i % 101 == 0 && row[6] == "false").ToArray();
        string Department(Random random) => $"department={Any(random, departments)}";
        string Name(Random random) => string.Join(' ', Any(random, people)[(2 + random.Next(2))..4]);

        Job[] jobs =
        [
            new("a page of a department's list", 5, 400, random => $"{ListPage(random)}&{Department(random)}"),
            new("a department's statistics", 4, 400, random => $"/statistics?{Department(random)}"),
            new("a page of the whole university's list", 10, 100, ListPage),
            new("the whole university's statistics", 5, 100, _ => "/statistics"),
            new("an applicant", 0.5, 2000, random => $"/applicants/{Any(random, people)[0]}"),
            new("a search by name", 0.5, 2000, Name),
        ];
        Report.Start("the earlier commit", "this one");
        foreach (var job in jobs)
        {
            var cost = await Usage.InTurnAsync(
                before,
                now,
                staff => staff.CostAsync(job.Requests(staff.NextRound(job.Name))),
                warmUps: 2
            );
            Report.Less($"CPU for {job.Name}", cost, "ms", earlier == firstRelease ? job.TimesLess : null);
        }
    }

    private static string ListPage(Random random) =>
        $"/lists?kind={Any(random, Kinds)}&sort={Any(random, Sorts)}&order={Any(random, Orders)}&page={random.Next(1, 11)}";

    private static T Any<T>(Random random, T[] items) => items[random.Next(items.Length)];

    private static IEnumerable<string[]> Rows(string export, string file) =>
        File.ReadLines(Path.Combine(export, file)).Skip(1).Select(line => line.Split(','));

    /// <param name="Request">An address, or else a text to search for.</param>
    private sealed record Job(string Name, double TimesLess, int Count, Func<Random, string> Request)
    {
        /// <summary>Each round has new ones, and the same for both sides.</summary>
        public string[] Requests(int round)
        {
            var random = new Random(round);
            return [.. Enumerable.Range(0, Count).Select(_ => Request(random))];
        }
    }
}
