using System.Globalization;

namespace NyaWeb.Admissions.Demo;

/// <summary>
/// Goes through the applicants from the best merits down. Each gets the first choice that still has room, and waits
/// in all their groups at the full ones before it. Scores follow the merits, so no reserve outscores the admitted.
/// The results are in NyA's words, and in about the shares of a real report.
/// </summary>
internal sealed class DemoSelection(DemoCatalog catalog, DemoFile applications, DemoFile merits, Random random)
{
    private const string Reserve = "Reserv";

    /// <param name="merit">From 0 to 1.</param>
    public void Add(string id, double merit, int choices, int round)
    {
        var scores = ScoresOf(id, merit);

        // Those with little hope of a place are the least likely to answer.
        var answers = random.NextDouble() < 0.45 + (0.45 * merit);
        var isPlaced = false;
        foreach (var (index, offering) in Choices(round, choices).Index())
        {
            var isLate = offering.Intake is null && random.OneIn(9);
            var outcome = Exclude(isPlaced) ?? Select(offering, scores.Keys, answers);
            isPlaced |= outcome.IsPlaced;
            foreach (var row in RowsOf(outcome, offering, scores))
            {
                applications.Add(
                    id,
                    DemoWords.Rounds[round].Round.Code,
                    offering.Code,
                    index + 1,
                    outcome.Eligible,
                    row.Status,
                    row.Group,
                    row.Score,
                    outcome.Status == Reserve ? offering.NextReserve(row.Group ?? "") : null,
                    outcome.Reason,
                    outcome.Answer,
                    isLate
                );
            }
        }
    }

    /// <summary>A place or a queue gets a row for each group. Anything else gets one row, with all the scores.</summary>
    private static IEnumerable<Row> RowsOf(Outcome outcome, DemoOffering offering, Dictionary<string, double> scores)
    {
        if (offering.HasGroups && (outcome.Group is not null || outcome.Status == Reserve))
        {
            string StatusIn(string group) => (outcome.Group ?? group) == group ? outcome.Status : "Struken";
            return scores.Select(score => new Row(StatusIn(score.Key), score.Key, score.Value));
        }

        var all = GroupScore.FormatAll([.. scores.Select(score => new GroupScore(score.Key, score.Value))]);
        return [new Row(outcome.Status, Group: null, outcome.Eligible is null ? null : all)];
    }

    /// <summary>Null if the application takes part in the selection.</summary>
    private Outcome? Exclude(bool isPlaced)
    {
        if (random.OneIn(15))
        {
            var reason = random.OneIn(2) ? random.Pick(DemoWords.Lacks) : null;
            return new Outcome("Struken - Obehörighet") { Eligible = null, Reason = reason };
        }

        if (random.OneIn(250))
        {
            return new Outcome(random.Pick(DemoWords.RareResults)) { Eligible = null };
        }

        return isPlaced ? new Outcome("Struken - Takvärde för ord. urval/inplacering uppnått") : null;
    }

    /// <summary>A place that is given up goes to the next applicant.</summary>
    private Outcome Select(DemoOffering offering, IEnumerable<string> groups, bool answers)
    {
        if (!answers)
        {
            return new Outcome("Struken - Uteblivet svar") { IsPlaced = !offering.IsFull };
        }

        if (offering.IsFull)
        {
            return new Outcome(Reserve) { Answer = !random.OneIn(40) };
        }

        if (random.OneIn(5))
        {
            return new Outcome("Struken - Återbud") { IsPlaced = true, Answer = true };
        }

        var group = offering.GroupFor(groups);
        offering.Admit(group);
        var status = random.OneIn(20) ? $"Antagen - {random.Pick(DemoWords.Conditions)}" : "Antagen";
        return new Outcome(status)
        {
            IsPlaced = true,
            Group = group,
            Answer = random.OneIn(4) ? null : !random.OneIn(12),
        };
    }

    /// <summary>Most have school grades, some of them improved afterwards, and a third have also taken the aptitude test.</summary>
    private Dictionary<string, double> ScoresOf(string id, double merit)
    {
        Dictionary<string, double> scores = [];
        void Earn(string group, double score, string kind, string description)
        {
            scores[group] = score;
            merits.Add(id, kind, description, score.ToString("F2", CultureInfo.InvariantCulture).Replace('.', ','));
        }

        var grades = Math.Round(10 + (12.5 * Math.Pow(merit, 1.6)), 2);
        if (random.OneIn(30))
        {
            Earn("BF", 1 + (Math.Round(6 * merit) / 2), "Studieomdöme", "Folkhögskola");
        }
        else
        {
            Earn("BI", grades, "Gymnasiebetyg", random.Pick(DemoWords.Programmes));
            if (random.OneIn(6))
            {
                Earn("BII", Math.Min(22.5, Math.Round(grades + 0.4, 2)), "Komplettering", "Komvux");
            }
        }

        if (random.OneIn(3))
        {
            Earn("HP", Math.Round(1 + (39 * Math.Pow(merit, 2.4))) / 20, "Högskoleprov", "Våren 2024");
        }

        return scores;
    }

    /// <summary>Half of the choices are at one department.</summary>
    private List<DemoOffering> Choices(int round, int count)
    {
        var favourite = random.Next(catalog.DepartmentCount);
        List<DemoOffering> choices = [];
        while (choices.Count < count)
        {
            var choice = catalog.Choose(
                round,
                random.OneIn(2) ? favourite : random.Next(catalog.DepartmentCount),
                random
            );
            if (!choices.Contains(choice))
            {
                choices.Add(choice);
            }
        }

        return choices;
    }

    private sealed record Outcome(string Status)
    {
        /// <summary>Whether a place was offered, so that the lower choices are struck.</summary>
        public bool IsPlaced { get; init; }

        /// <summary>The group in which the applicant is admitted.</summary>
        public string? Group { get; init; }

        public bool? Eligible { get; init; } = true;

        public string? Reason { get; init; }

        public bool? Answer { get; init; }
    }

    /// <param name="Score">A number, or the text with all the scores.</param>
    private sealed record Row(string Status, string? Group, object? Score);
}
