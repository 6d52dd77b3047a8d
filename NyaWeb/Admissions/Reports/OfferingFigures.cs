using NyaWeb.Admissions.Snapshots;

namespace NyaWeb.Admissions.Reports;

/// <summary>Counts one round's figures, for each offering and for several together.</summary>
internal sealed class OfferingFigures(SnapshotReader snapshot, RoundIndexes indexes)
{
    private const int FiguresBytes = 300;

    /// <summary>The figures of all the university's offerings in the round, by offering code.</summary>
    public Dictionary<string, Figures> ByOffering(OfferingSet offeringSet) =>
        indexes.Cached(
            offeringSet.University,
            offeringSet.Round,
            () => CountEach(indexes.Of(offeringSet)),
            all => all.Count * FiguresBytes
        );

    /// <summary>Null if the offering set has no offerings.</summary>
    public Figures? Total(OfferingSet offeringSet)
    {
        var what = offeringSet.Key;
        return indexes.Cached(
            offeringSet.University,
            what,
            () => CountTogether(offeringSet),
            _ => FiguresBytes + (2 * what.Length)
        );
    }

    private Dictionary<string, Figures> CountEach(RoundIndex roundIndex)
    {
        var counters = roundIndex.Offerings.Select(_ => new ApplicantCounter()).ToList();
        foreach (var entry in roundIndex.Applications)
        {
            counters[entry.Offering].Add(entry);
        }

        // In a round that has been selected, an offering that nobody wanted is empty rather than undecided.
        var waiting = roundIndex
            .Applications.Where(entry => entry.Status == Status.Pending)
            .Select(entry => entry.Offering)
            .ToHashSet();
        return roundIndex
            .Offerings.Index()
            .ToDictionary(
                offering => offering.Item.Code,
                offering =>
                    WithPlaces(
                        offering.Item,
                        FiguresOf(counters[offering.Index], roundIndex),
                        counters[offering.Index].HasResults
                            || (roundIndex.HasResults && !waiting.Contains(offering.Index))
                    )
            );
    }

    private Figures WithPlaces(Offering offering, Figures counted, bool isSelected)
    {
        var toFill = isSelected ? offering.LimitedPlaces : null;
        return counted with
        {
            Places = offering.Places,
            HasNoLimit = offering.Places == Offering.NoLimit,
            Intake = offering.Intake,
            PerPlace = PerPlace(counted.Applicants, offering.LimitedPlaces),
            FreePlaces = toFill is null ? null : Math.Max(0, toFill.Value - counted.HoldingAPlace),
            FillRate = (double)counted.HoldingAPlace / toFill,
            Lowest = CutOffs.Of(offering, snapshot.Db),
        };
    }

    private Figures? CountTogether(OfferingSet offeringSet)
    {
        var offerings = indexes.OfferingsIn(offeringSet).ToList();
        if (offerings.Count == 0)
        {
            return null;
        }

        var byOffering = ByOffering(offeringSet);
        var each = offerings.ConvertAll(offering => byOffering[offering.Code]);
        if (offeringSet.Offerings is not null && each.Count == 1)
        {
            return each[0] with { Lowest = [] };
        }

        var (everyone, competing) = CountPeople(offeringSet);
        var hasNoLimit = each.TrueForAll(figures => figures.HasNoLimit);
        var limited = each.FindAll(figures => figures is { HasNoLimit: false, Places: not null });
        var places = limited.Sum(figures => (long)figures.Places!);
        var fillable = each.FindAll(figures => figures.FreePlaces is not null);
        var free = fillable.Sum(figures => (long)figures.FreePlaces!);

        // Someone who holds a place in two offerings fills two places.
        var held = fillable.Sum(figures => (long)figures.HoldingAPlace);
        return everyone with
        {
            Places = (limited.Count, hasNoLimit) switch
            {
                (> 0, _) => Clamped(places),
                (_, true) => Offering.NoLimit,
                _ => null,
            },
            HasNoLimit = hasNoLimit,
            PerPlace = PerPlace(competing, places),
            FreePlaces = fillable.Count == 0 ? null : Clamped(free),
            FillRate = fillable.Count == 0 ? null : (double)held / fillable.Sum(figures => (long)figures.Places!),
        };
    }

    /// <summary>Everyone, and how many of them applied to something with limited places.</summary>
    private (Figures Everyone, int Competing) CountPeople(OfferingSet offeringSet)
    {
        var roundIndex = indexes.Of(offeringSet);
        var isWithin = roundIndex.Within(offeringSet);
        var everyone = new ApplicantCounter();
        var competing = new ApplicantCounter();
        foreach (var entry in roundIndex.Applications.Where(entry => isWithin[entry.Offering]))
        {
            everyone.Add(entry);
            if (roundIndex.Offerings[entry.Offering].LimitedPlaces is not null)
            {
                competing.Add(entry);
            }
        }

        return (FiguresOf(everyone, roundIndex), competing.Figures.Applicants);
    }

    private static Figures FiguresOf(ApplicantCounter counter, RoundIndex roundIndex)
    {
        var counted = counter.Figures;
        return counted with
        {
            Eligible = roundIndex.LacksEligibility ? null : counted.Eligible,
            Accepted = roundIndex.HasAnswers ? counted.Accepted : null,
        };
    }

    private static int Clamped(long sum) => (int)Math.Min(sum, int.MaxValue);

    private static double? PerPlace(int applicants, long? places) =>
        places > 0 ? Math.Round((double)applicants / places.Value, 2, MidpointRounding.AwayFromZero) : null;
}
