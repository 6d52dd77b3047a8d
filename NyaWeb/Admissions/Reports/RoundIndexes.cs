using NyaWeb.Access;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Reports;

/// <summary>Gets a university's offerings and applications for one request, from the cache or else from the snapshot.</summary>
internal sealed class RoundIndexes(SnapshotReader snapshot, ReportCache cache)
{
    private const int OfferingBytes = 400;

    /// <summary>The codes of the rounds in which the university has offerings.</summary>
    public IReadOnlySet<string> RoundsOf(OwnUniversity university)
    {
        const string Sql = "SELECT DISTINCT round FROM offerings WHERE university = ?1";
        HashSet<string> Read() => [.. snapshot.Db.Texts(Sql, university.Code)];
        return Cached(university, "", Read, rounds => rounds.Count * OfferingBytes);
    }

    /// <summary>The university's offerings in a round, in name order.</summary>
    public IReadOnlyList<Offering> OfferingsOf(OwnUniversity university, string round)
    {
        const string Sql = $"""
            SELECT {Offering.Columns} FROM offerings o WHERE o.university = ?1 AND o.round = ?2
            ORDER BY o.name_order, o.variant, o.code
            """;
        List<Offering> Read() => snapshot.Db.Rows(Sql, Offering.Read, university.Code, round);
        return Cached(university, round, Read, all => all.Count * OfferingBytes);
    }

    /// <summary>Those that have left the export. Only the history knows their applications.</summary>
    public IReadOnlyList<Offering> GoneOf(OwnUniversity university, string round)
    {
        const string Sql = $"SELECT {Offering.Columns} FROM gone_offerings o WHERE o.university = ?1 AND o.round = ?2";
        List<Offering> Read() => snapshot.Db.Rows(Sql, Offering.Read, university.Code, round);
        return Cached(university, (round, "gone"), Read, all => all.Count * OfferingBytes);
    }

    public IEnumerable<Offering> OfferingsIn(OfferingSet offeringSet) =>
        OfferingsOf(offeringSet.University, offeringSet.Round).Where(offeringSet.Covers);

    /// <summary>Of the whole round of the offering set's university.</summary>
    public RoundFacts FactsOf(OfferingSet offeringSet) =>
        Cached(
            offeringSet.University,
            offeringSet.Round,
            () => RoundFacts.Read(snapshot.Db, offeringSet.University.Code, offeringSet.Round),
            _ => 0
        );

    /// <summary>The whole round of the offering set's university.</summary>
    public RoundIndex Of(OfferingSet offeringSet)
    {
        var (university, round) = (offeringSet.University, offeringSet.Round);
        RoundIndex Read() =>
            new RoundIndexReader(snapshot.Db, snapshot.Catalog).Read([
                .. OfferingsOf(university, round),
                .. GoneOf(university, round),
            ]);

        return Cached(university, round, Read, roundIndex =>
            roundIndex.Bytes + (roundIndex.Offerings.Count * OfferingBytes)
        );
    }

    public T Cached<T>(OwnUniversity university, object what, Func<T> make, Func<T, long> bytesOf) =>
        cache.Get(snapshot, university, what, make, bytesOf);
}
