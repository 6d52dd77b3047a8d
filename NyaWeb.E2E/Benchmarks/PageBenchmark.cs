using System.Text.RegularExpressions;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Benchmarks;

/// <summary>The pages that staff open, alone or beside an earlier commit.</summary>
internal static class PageBenchmark
{
    private const int Applicants = 300_000;

    /// <summary>One round can be a fifth off on a shared machine, which is more than the whole margin for a slide.</summary>
    private const int Rounds = 9;

    private static readonly string[] Sorts = ["name", "number", "offering", "priority", "status", "score", "reserve"];
    private static readonly string[] Orders = ["asc", "desc"];
    private static readonly string[] Kinds = ["applicants", "applicants", "admitted", "reserves"];

    /// <param name="earlierDll">It writes the export, so that both can import it.</param>
    public static async Task RunAsync(Report report, string? earlierDll)
    {
        using var folder = new TempFolder();
        var export = folder["export"];
        var earlier = earlierDll is null ? Child.NyaWeb : ["dotnet", earlierDll];
        Child.Tool([.. earlier, "demo", "--applicants", $"{Applicants}", "--out", export]);
        using var now = await Staff.OpenAsync(Child.NyaWeb, export);

        var departments = Rows(export, "departments.csv").Where(row => row[0] == "LU").Select(row => row[1]).ToArray();
        var people = Rows(export, "applicants.csv").Where((row, i) => i % 101 == 0 && row[6] == "false").ToArray();
        string Department(Random random) => $"department={Any(random, departments)}";
        string Name(Random random) => string.Join(' ', Any(random, people)[(2 + random.Next(2))..4]);

        Job[] jobs =
        [
            new("the start page", 400, _ => "/"),
            new("a page of a department's list", 400, random => $"{ListPage(random)}&{Department(random)}"),
            new("a department's statistics", 400, random => $"/statistics?{Department(random)}"),
            new("a page of the whole university's list", 100, ListPage),
            new("the whole university's statistics", 100, _ => "/statistics"),
            new("an applicant", 2000, random => $"/applicants/{Any(random, people)[0]}"),
            new("a search by name", 2000, Name),
        ];
        if (earlierDll is null)
        {
            await MeasureAsync(report, now, jobs);
        }
        else
        {
            using var before = await Staff.OpenAsync(earlier, export);
            await CompareAsync(report, before, now, jobs);
        }
    }

    private static async Task MeasureAsync(Report report, Staff staff, Job[] jobs)
    {
        report.Start("now");
        foreach (var job in jobs)
        {
            List<double> costs = [];
            for (var round = 0; round < 5; round++)
            {
                costs.Add(await job.CostAsync(staff));
            }

            report.Figure($"CPU for {job.Name}", Usage.Median(costs.Skip(2)), "ms");
        }
    }

    private static async Task CompareAsync(Report report, Staff before, Staff now, Job[] jobs)
    {
        report.Start("the earlier commit", "now", "ratio");
        foreach (var job in jobs)
        {
            var cost = await Usage.InTurnAsync(before, now, job.CostAsync, warmUps: 2, Rounds);
            report.More($"CPU for {job.Name}", cost, "ms", atMost: 1.1);
        }
    }

    public static void AdmitSomeReserves(string export, int oneIn = 3)
    {
        var file = Path.Combine(export, "applications.csv");

        // The group and the score are kept, and the reserve number is dropped. Several scores are in quotation marks.
        const string Reserve = """,(?:reserve|Reserv),([^,]*,(?:"[^"]*"|[^,]*)),[^,]*""";
        var lines = File.ReadLines(file)
            .Select((line, i) => i % oneIn == 0 ? Regex.Replace(line, Reserve, ",admitted,$1,") : line);
        File.WriteAllLines(file, lines.ToList());
    }

    private static string ListPage(Random random) =>
        $"/lists?kind={Any(random, Kinds)}&sort={Any(random, Sorts)}&order={Any(random, Orders)}&page={random.Next(1, 11)}";

    private static T Any<T>(Random random, T[] items) => items[random.Next(items.Length)];

    private static IEnumerable<string[]> Rows(string export, string file) =>
        File.ReadLines(Path.Combine(export, file)).Skip(1).Select(line => line.Split(','));

    /// <param name="Request">An address, or else a text to search for.</param>
    private sealed record Job(string Name, int Count, Func<Random, string> Request)
    {
        /// <summary>Each round has new requests, and the same for both sides.</summary>
        public Task<double> CostAsync(Staff staff)
        {
            var random = new Random(staff.NextRound(Name));
            return staff.CostAsync([.. Enumerable.Range(0, Count).Select(_ => Request(random))]);
        }
    }
}
