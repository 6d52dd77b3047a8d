using NyaWeb.Admissions.Snapshots;

namespace NyaWeb.Admissions.Reports;

/// <summary>Sets a round's figures beside those of other rounds.</summary>
internal sealed class Statistics(
    SnapshotReader snapshot,
    RoundIndexes indexes,
    OfferingFigures figures,
    Counterparts counterparts
)
{
    private static readonly Figures Nobody = new(0, 0, 0, 0, 0);

    public StatisticsReport Report(OfferingSet offeringSet, Round? compared)
    {
        var now = figures.ByOffering(offeringSet);
        var rows = indexes.OfferingsIn(offeringSet).Select(offering => new StatisticsRow(offering, now[offering.Code]));
        var report = new StatisticsReport([.. rows], new StatisticsRow(null, figures.Total(offeringSet) ?? Nobody));
        return compared is null ? report : Compare(report, offeringSet, compared);
    }

    /// <summary>The totals in every round that has something to count, oldest first.</summary>
    public IEnumerable<TrendPoint> Trend(OfferingSet offeringSet)
    {
        foreach (var round in snapshot.Catalog.Rounds)
        {
            var inRound = counterparts.Of(offeringSet, round.Code);
            if (figures.Total(inRound) is { } total)
            {
                var only = inRound.Offerings is [_] ? indexes.OfferingsIn(inRound).Single() : null;
                yield return new TrendPoint(round, total, only);
            }
        }
    }

    private StatisticsReport Compare(StatisticsReport report, OfferingSet offeringSet, Round compared)
    {
        var pairs = counterparts.Between(offeringSet.University, offeringSet.Round, compared.Code);
        var earlier = counterparts.Of(offeringSet, compared.Code);
        var before = figures.ByOffering(earlier);
        StatisticsRow WithCounterpart(StatisticsRow row)
        {
            var counterpart = pairs.Of(row.Offering!);
            return row with
            {
                Counterpart = counterpart,
                Before = counterpart.Offering is { } other ? before[other.Code] : null,
            };
        }

        var rows = report.Offerings.Select(WithCounterpart).ToList();
        var onlyInTotal = indexes
            .OfferingsIn(earlier)
            .Where(offering => pairs.Of(offering).Offering is not { } now || !offeringSet.Covers(now))
            .Select(offering => new StatisticsRow(offering, before[offering.Code])
            {
                Counterpart = pairs.Of(offering),
            });
        var isNearlyEmpty = IsNearlyEmpty(offeringSet, earlier);
        return new StatisticsReport(rows, report.Total with { Before = figures.Total(earlier) })
        {
            Compared = compared,
            OnlyInComparedTotal = [.. onlyInTotal],
            OnlyInRows = rows.FindAll(row => row.Counterpart.Offering is { } other && !earlier.Covers(other)),
            IsNearlyEmpty = isNearlyEmpty,
            IsUnderWay = isNearlyEmpty || !indexes.Of(offeringSet).HasResults,
        };
    }

    /// <summary>Judged for the whole university, since one offering can really lose most of its applicants.</summary>
    private bool IsNearlyEmpty(OfferingSet offeringSet, OfferingSet compared) =>
        RoundSizes.IsNearlyEmpty(indexes.Of(offeringSet).Applications.Length, indexes.Of(compared).Applications.Length);
}
