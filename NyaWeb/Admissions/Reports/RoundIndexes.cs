using NyaWeb.Access;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Reports;

/// <summary>Gets a university's offerings and applications for one request, from the cache or else from the snapshot.</summary>
internal sealed class RoundIndexes(SnapshotReader snapshot, ReportCache cache)
{
    private const int OfferingBytes = 400;

    /// <summary>The university's offerings in every round, in name order.</summary>
    public IReadOnlyList<Offering> OfferingsOf(OwnUniversity university)
    {
        const string Sql =
            $"SELECT {Offering.Columns} FROM offerings o WHERE o.university = ?1 ORDER BY o.name_order, o.variant, o.code";
        return Cached(
            university,
            "",
            () => snapshot.Db.Query(Sql, row => Offering.Read(new RowCursor(row)), university.Code).ToList(),
            all => all.Count * OfferingBytes
        );
    }

    public IEnumerable<Offering> OfferingsIn(OfferingSet offeringSet) =>
        OfferingsOf(offeringSet.University).Where(offeringSet.Covers);

    /// <summary>The whole round of the offering set's university.</summary>
    public RoundIndex Of(OfferingSet offeringSet)
    {
        const string Gone = $"SELECT {Offering.Columns} FROM gone_offerings o WHERE o.university = ?1 AND o.round = ?2";
        RoundIndex Read()
        {
            var (university, round) = (offeringSet.University, offeringSet.Round);
            var present = OfferingsOf(university).Where(offering => offering.Round == round);
            var gone = snapshot.Db.Query(Gone, row => Offering.Read(new RowCursor(row)), university.Code, round);
            return new RoundIndexReader(snapshot.Db, snapshot.Catalog).Read([.. present, .. gone]);
        }

        return Cached(offeringSet.University, offeringSet.Round, Read, roundIndex =>
            roundIndex.Bytes + (roundIndex.Offerings.Count * OfferingBytes)
        );
    }

    public T Cached<T>(OwnUniversity university, object what, Func<T> make, Func<T, long> bytesOf) =>
        cache.Get(snapshot, university, what, make, bytesOf);
}
