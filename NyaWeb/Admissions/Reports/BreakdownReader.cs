using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Reports;

/// <summary>Gets the figures of an offering set, from the cache or else from the snapshot. The cost follows the set's size.</summary>
internal sealed class BreakdownReader(SnapshotReader snapshot, RoundIndexes indexes)
{
    private const int ScoresBytes = 250;

    public Breakdown Of(OfferingSet offeringSet)
    {
        Breakdown Count() => new(snapshot.Db, [.. indexes.OfferingsIn(offeringSet)], indexes.FactsOf(offeringSet));

        return indexes.Cached(new BreakdownKey(offeringSet.Scope), Count, counted => counted.Bytes);
    }

    /// <summary>Null if the offering set has no offerings.</summary>
    public Figures? Total(OfferingSet offeringSet)
    {
        var counted = Of(offeringSet);
        var isOneChosen = offeringSet.Offerings is not null && counted.ByOffering.Count == 1;
        return isOneChosen ? counted.ByOffering.Values.Single() : counted.Total;
    }

    /// <summary>
    /// As <see cref="Total"/>, for whole departments in a round of which nothing else is shown. Only the total is kept.
    /// </summary>
    public Figures? TotalAlone(OfferingSet offeringSet)
    {
        const string Sql = $"SELECT {Offering.Columns} FROM {OfferingSet.InDepartments}";
        Figures? Count()
        {
            var offerings = snapshot.Db.Query(Sql, Offering.Read, offeringSet.DepartmentArguments);
            return new Breakdown(snapshot.Db, offerings, indexes.FactsOf(offeringSet)).Total;
        }

        return indexes.Cached(new TotalKey(offeringSet.Scope), Count, _ => ScoresBytes);
    }

    /// <summary>By offering code.</summary>
    /// <param name="withLowest">The lowest scores cost more than all the other figures, so they must be asked for.</param>
    public IReadOnlyDictionary<string, Figures> ByOffering(OfferingSet offeringSet, bool withLowest)
    {
        var byOffering = Of(offeringSet).ByOffering;
        Dictionary<string, Figures> WithLowest() =>
            indexes
                .OfferingsIn(offeringSet)
                .ToDictionary(
                    one => one.Code,
                    one => byOffering[one.Code] with { Lowest = CutOffs.Of(snapshot.Db, one) }
                );

        return withLowest
            ? indexes.Cached(new LowestScoresKey(offeringSet.Scope), WithLowest, all => all.Count * ScoresBytes)
            : byOffering;
    }

    private sealed record BreakdownKey(CacheScope Scope) : CacheKey<Breakdown>(Scope);

    private sealed record TotalKey(CacheScope Scope) : CacheKey<Figures?>(Scope);

    private sealed record LowestScoresKey(CacheScope Scope) : CacheKey<Dictionary<string, Figures>>(Scope);
}
