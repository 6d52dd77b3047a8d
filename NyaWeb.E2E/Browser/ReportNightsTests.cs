using NyaWeb.E2E.Support;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Browser;

/// <summary>Last year's report and 3 nights of this year's, at a school's real size, through a real sign-in.</summary>
public sealed class ReportNightsTests(Setup setup) : BrowserTest(setup), IClassFixture<Setup>
{
    private static readonly string[] Courses = ["CTFYS", "CTMAT", "COPEN"];
    private static readonly string[] Results =
    [
        "Antagen",
        "Reserv",
        "Reserv",
        "Struken - Uteblivet svar",
        "Struken - Obehörighet",
    ];

    private readonly Random _random = new(1);

    [Fact]
    public async Task ListsChangesAndTheComparison_AgreeWithAPlainCount()
    {
        using var reports = new ReportsFolder();
        var lastYear = Round(firstPerson: 0, people: 2900);
        reports.Write("HT2026/report.xlsx", Text(lastYear));
        List<Dictionary<Applied, string>> nights = [Round(firstPerson: 2400, people: 2500)];
        nights.Add(NextNight(nights[^1]));
        nights.Add(NextNight(nights[^1]));
        foreach (var night in nights)
        {
            reports.Write("HT2027/report.xlsx", Text(night));
            Assert.Equal(
                0,
                Cli.Run(
                    Setup.Settings.Where(one => one.Key.Contains(':')).ToDictionary(),
                    "import",
                    reports.Path
                ).Status
            );
        }

        var page = await Setup.SignInAsync("lund", "/?lang=en");

        var (first, before, now) = (nights[0], nights[1], nights[2]);
        await page.ShowsAsync(
            "#changes strong",
            People(now.Where(row => before[row.Key] != row.Value).Select(row => row.Key))
        );
        await page.ShowsAsync("#newly-admitted strong", People(With(now, "Antagen").Except(With(before, "Antagen"))));
        await page.ShowsAsync("#lost strong", People(With(before, "Antagen").Except(With(now, "Antagen"))));

        await page.GotoAsync("/lists?change=lost");
        await page.ShowsAsync(".tabs [aria-current] span", People(With(first, "Antagen").Except(With(now, "Antagen"))));

        await page.GotoAsync("/lists");
        await page.ShowsAsync(
            ".tabs span",
            People(now.Keys),
            People(With(now, "Antagen")),
            People(With(now, "Reserv"))
        );

        await page.GotoAsync("/statistics?offering=CTFYS");
        string Applicants(Dictionary<Applied, string> round) => People(round.Keys.Where(row => row.Course == "CTFYS"));
        await page.ShowsAsync(".totals div:first-child dd", Applicants(now), $"HT2026: {Applicants(lastYear)}");
    }

    private static IEnumerable<Applied> With(Dictionary<Applied, string> round, string result) =>
        round.Keys.Where(row => round[row] == result);

    private static string People(IEnumerable<Applied> rows) =>
        FormattableString.Invariant($"{rows.DistinctBy(row => row.Person).Count():N0}");

    /// <summary>1 in 100 has only a date of birth, which they all share, and 1 in 500 is protected.</summary>
    private static string Text(Dictionary<Applied, string> round)
    {
        static string Row(Applied row, string result)
        {
            var number = row.Person % 100 == 0 ? "1999-12-31" : ReportsFolder.Number(row.Person);
            var name = row.Person % 500 == 7 ? "Sekretess" : $"Öberg {row.Person}";
            return $"{number}|{name}|Åsa|{row.Course} |#{row.Priority}|{result}";
        }

        return string.Join(
            '\n',
            ["Sökande", "", ReportsFolder.Header, .. round.Select(row => Row(row.Key, row.Value))]
        );
    }

    private Dictionary<Applied, string> Round(int firstPerson, int people) =>
        Enumerable
            .Range(firstPerson, people)
            .SelectMany(
                person => Enumerable.Range(1, _random.Next(1, 4)),
                (person, priority) => new Applied(person, Courses[(person + priority) % 3], priority)
            )
            .ToDictionary(row => row, _ => Results[_random.Next(Results.Length)]);

    private Dictionary<Applied, string> NextNight(Dictionary<Applied, string> night)
    {
        string? Next(string result) =>
            (result, _random.Next(50)) switch
            {
                ("Antagen", 0) => null,
                ("Antagen", 1) => "Struken - Återbud",
                ("Reserv", 0) => "Antagen",
                ("Reserv", 1) => "Vilande",
                _ => result,
            };

        return night
            .Select(row => (row.Key, Result: Next(row.Value)))
            .Where(row => row.Result is not null)
            .ToDictionary(row => row.Key, row => row.Result!);
    }

    private sealed record Applied(int Person, string Course, int Priority);
}
