using System.Globalization;

namespace NyaWeb.Admissions.Demo;

/// <summary>
/// Goes through the applicants from the best merits down. Each gets the first choice that still has room, and waits
/// in all their groups at the full ones before it. Scores follow the merits, so no reserve outscores the admitted.
/// </summary>
internal sealed class DemoSelection(DemoCatalog catalog, DemoFile applications, DemoFile merits, Random random)
{
    private const string PlacedHigher = "Plats på högre prioriterat val";

    /// <param name="merit">From 0 to 1.</param>
    public void Add(string id, double merit, int choices, int round)
    {
        var scores = ScoresOf(id, merit);
        var isPlaced = false;
        foreach (var (index, offering) in Choices(round, choices).Index())
        {
            var isLate = offering.Intake is null && random.OneIn(9);
            var outcome = Decide(offering, scores.Keys, isPlaced);
            isPlaced |= outcome.Group is not null;
            var isEligible = outcome.Status != Status.Struck || outcome.Reason == PlacedHigher;
            void Write(Status status, string? group, int? reserve) =>
                applications.Add(
                    id,
                    DemoWords.Rounds[round].Round.Code,
                    offering.Code,
                    index + 1,
                    isEligible,
                    status.ToString().ToLowerInvariant(),
                    group,
                    group is null ? null : scores[group],
                    reserve,
                    outcome.Reason,
                    outcome.Answer,
                    isLate
                );

            if (!isEligible)
            {
                Write(Status.Struck, null, null);
                continue;
            }

            foreach (var group in scores.Keys)
            {
                var isDecidedElsewhere = outcome.Group is not null && outcome.Group != group;
                Write(
                    isDecidedElsewhere ? Status.Struck : outcome.Status,
                    group,
                    outcome.Status == Status.Reserve ? offering.NextReserve(group) : null
                );
            }
        }
    }

    private Outcome Decide(DemoOffering offering, IEnumerable<string> groups, bool isPlaced)
    {
        if (random.OneIn(9))
        {
            return new Outcome(Status.Struck, Reason: random.Pick(DemoWords.Lacks));
        }

        if (isPlaced)
        {
            return new Outcome(Status.Struck, Reason: PlacedHigher);
        }

        if (offering.IsFull)
        {
            return new Outcome(Status.Reserve);
        }

        // A place that is declined goes to the next.
        var group = offering.GroupFor(groups);
        if (random.OneIn(10))
        {
            return new Outcome(Status.Declined, group, Answer: false);
        }

        offering.Admit(group);
        bool? answer = random.OneIn(4) ? null : true;
        return random.OneIn(14)
            ? new Outcome(Status.Conditional, group, random.Pick(DemoWords.Conditions), answer)
            : new Outcome(Status.Admitted, group, Answer: answer);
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

    /// <param name="Group">The group in which a place was offered.</param>
    private sealed record Outcome(Status Status, string? Group = null, string? Reason = null, bool? Answer = null);
}
