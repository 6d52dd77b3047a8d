using Microsoft.Data.Sqlite;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Reports;

/// <summary>The figures of some offerings of one round: of each, of each department's, and of all together.</summary>
internal sealed class Breakdown
{
    private const int FiguresBytes = 200;

    /// <summary>
    /// All but an application's status is the same in all its groups. The values come as
    /// the decimal digits of one number, since a call for each column would double the cost of a large university.
    /// </summary>
    private const string Applications = $"""
        SELECT applicant * 10000 + {ApplicationResult.StatusInSql} * 1000
            + coalesce(answer, 2) * 100 + (priority IS 1) * 10 + (eligible IS 1)
        FROM applications WHERE offering = ?1 GROUP BY applicant
        """;

    /// <summary>Reads the applications to these offerings, and no others.</summary>
    public Breakdown(SqliteConnection db, IReadOnlyList<Offering> offerings, RoundFacts round)
    {
        using var query = new Statement(db, Applications);
        using var inOffering = new ApplicantCounter();
        using var inDepartment = new ApplicantCounter();
        using var everyone = new ApplicantCounter();
        foreach (var department in offerings.GroupBy(offering => offering.Department))
        {
            inDepartment.Clear();
            foreach (var offering in department)
            {
                ByOffering[offering.Code] = Count(query, offering, round, inOffering, inDepartment, everyone);
            }

            ByDepartment[department.Key] = Together(department, inDepartment, round);
        }

        Total = offerings.Count == 0 ? null : Together(offerings, everyone, round);
    }

    /// <summary>By code. They have no lowest scores.</summary>
    public Dictionary<string, Figures> ByOffering { get; } = [];

    /// <summary>By id.</summary>
    public Dictionary<string, Figures> ByDepartment { get; } = [];

    /// <summary>Null if there are no offerings.</summary>
    public Figures? Total { get; }

    public long Bytes => FiguresBytes * (ByOffering.Count + ByDepartment.Count + 1L);

    /// <param name="totals">They are given the offering's applications too.</param>
    private static Figures Count(
        Statement query,
        Offering offering,
        RoundFacts round,
        ApplicantCounter counter,
        params ApplicantCounter[] totals
    )
    {
        var applications = query.Add(offering.Key).Rows(row => row.Long());
        counter.Clear();
        var (hasResults, hasPending) = (false, false);
        foreach (var digits in applications)
        {
            var (applicant, status, answer) = ((int)(digits / 10_000), (Status)(digits / 1000 % 10), digits / 100 % 10);
            var state = new ApplicationState(status, answer == 2 ? null : answer == 1);
            var kinds = ApplicantCounter.Classify(
                offering,
                state,
                isFirstChoice: digits / 10 % 10 == 1,
                isEligible: digits % 10 == 1
            );
            counter.Add(applicant, kinds);
            foreach (var total in totals)
            {
                total.Add(applicant, kinds);
            }

            hasResults |= status.IsSelected();
            hasPending |= status == Status.Pending;
        }

        // In a round that has been selected, an offering that nobody wanted is empty rather than undecided.
        var figures = WithPlaces(offering, counter.FiguresIn(round), hasResults || (round.HasResults && !hasPending));
        return figures with { CanCall = figures.Room > 0 && counter.Count(CountsAs.Waiting) > 0 };
    }

    private static Figures WithPlaces(Offering offering, Figures counted, bool isSelected)
    {
        var toFill = isSelected ? offering.LimitedPlaces : null;
        var toAdmit = isSelected && !offering.AdmitsEveryone ? offering.Intake ?? offering.LimitedPlaces : null;
        return counted with
        {
            Places = offering.Places,
            HasNoLimit = offering.Places == Offering.NoLimit,
            Intake = offering.Intake,
            PerPlace = PerPlace(counted.Applicants, offering.LimitedPlaces),
            FreePlaces = toFill is null ? null : Math.Max(0, toFill.Value - counted.HoldingAPlace),
            Room = toAdmit is null ? null : Math.Max(0, toAdmit.Value - counted.HoldingAPlace),
            FillRate = (double)counted.HoldingAPlace / toFill,
        };
    }

    private Figures Together(IEnumerable<Offering> offerings, ApplicantCounter people, RoundFacts round)
    {
        var each = offerings.Select(offering => ByOffering[offering.Code]).ToList();
        var hasNoLimit = each.TrueForAll(figures => figures.HasNoLimit);
        var limited = each.FindAll(figures => figures is { HasNoLimit: false, Places: not null });
        var places = limited.Sum(figures => (long)figures.Places!);
        var fillable = each.FindAll(figures => figures.FreePlaces is not null);
        var free = fillable.Sum(figures => (long)figures.FreePlaces!);

        // Someone who holds a place in two offerings fills two places.
        var placesFilled = fillable.Sum(figures => (long)figures.HoldingAPlace);
        return people.FiguresIn(round) with
        {
            Places = (limited.Count, hasNoLimit) switch
            {
                (> 0, _) => Clamped(places),
                (_, true) => Offering.NoLimit,
                _ => null,
            },
            HasNoLimit = hasNoLimit,
            HasPartialPlaces = limited.Count > 0 && limited.Count < each.Count,
            PerPlace = PerPlace(people.Count(CountsAs.Competing), places),
            FreePlaces = fillable.Count == 0 ? null : Clamped(free),
            Room = each.Exists(figures => figures.Room is not null)
                ? Clamped(each.Sum(figures => (long)(figures.Room ?? 0)))
                : null,
            CanCall = each.Exists(figures => figures.CanCall),
            FillRate =
                fillable.Count == 0 ? null : (double)placesFilled / fillable.Sum(figures => (long)figures.Places!),
        };
    }

    private static int Clamped(long sum) => (int)Math.Min(sum, int.MaxValue);

    private static double? PerPlace(int applicants, long? places) =>
        places > 0 ? (double)applicants / places.Value : null;
}
