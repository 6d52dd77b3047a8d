using NyaWeb.Access;
using NyaWeb.Admissions.History;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Reports;

/// <summary>Gets a university's offerings and applications for one request, from the cache or else from the snapshot.</summary>
internal sealed class RoundIndexes(SnapshotReader snapshot, ReportCache cache)
{
    private const int OfferingBytes = 400;

    /// <summary>What this request has got. The cache may drop an entry at any time, but no request makes one twice.</summary>
    private readonly Dictionary<CacheKey, object?> _ofThisRequest = [];

    /// <summary>The codes of the rounds in which the university has offerings.</summary>
    public IReadOnlySet<string> RoundsOf(OwnUniversity university)
    {
        const string Sql = "SELECT DISTINCT round FROM offerings WHERE university = ?1";
        HashSet<string> Read() => [.. snapshot.Db.Texts(Sql, university.Code)];
        return Cached(new RoundsKey(new(university)), Read, rounds => rounds.Count * OfferingBytes);
    }

    /// <summary>The university's offerings in a round, in name order.</summary>
    public IReadOnlyList<Offering> OfferingsOf(OwnUniversity university, string round)
    {
        const string Sql = $"""
            SELECT {Offering.Columns} FROM offerings o WHERE o.university = ?1 AND o.round = ?2
            ORDER BY o.name_order, o.variant, o.code
            """;
        List<Offering> Read() => snapshot.Db.Query(Sql, Offering.Read, university.Code, round);
        return Cached(new OfferingsKey(new(university, round), AreGone: false), Read, all => all.Count * OfferingBytes);
    }

    /// <summary>Those that have left the export. Only the history knows their applications.</summary>
    public IReadOnlyList<Offering> GoneOf(OwnUniversity university, string round)
    {
        const string Sql = $"SELECT {Offering.Columns} FROM gone_offerings o WHERE o.university = ?1 AND o.round = ?2";
        List<Offering> Read() => snapshot.Db.Query(Sql, Offering.Read, university.Code, round);
        return Cached(new OfferingsKey(new(university, round), AreGone: true), Read, all => all.Count * OfferingBytes);
    }

    /// <summary>Includes offerings that have left the export, so that one cancelled course does not spoil a bookmark.</summary>
    public List<string> CodesInAnyRound(OwnUniversity university)
    {
        const string Sql = """
            SELECT code FROM offerings WHERE university = ?1 UNION ALL SELECT code FROM gone_offerings WHERE university = ?1
            """;
        return snapshot.Db.Texts(Sql, university.Code);
    }

    public IEnumerable<Offering> OfferingsIn(OfferingSet offeringSet) =>
        OfferingsOf(offeringSet.University, offeringSet.Round).Where(offeringSet.Covers);

    /// <summary>Of the whole round of the offering set's university.</summary>
    public RoundFacts FactsOf(OfferingSet offeringSet) =>
        Cached(
            new FactsKey(new(offeringSet.University, offeringSet.Round)),
            () => RoundFacts.Read(snapshot.Db, offeringSet.University.Code, offeringSet.Round),
            _ => 0
        );

    /// <summary>The applications to the set's offerings, without their history.</summary>
    public ListIndex Of(OfferingSet offeringSet)
    {
        ListIndex Read()
        {
            var gone = GoneOf(offeringSet.University, offeringSet.Round).Where(offeringSet.Covers);
            return new ListIndexReader(snapshot.Db).Read([.. OfferingsIn(offeringSet), .. gone]);
        }

        return Cached(new IndexKey(offeringSet.Scope), Read, index => index.Bytes);
    }

    public ListIndex WithHistory(OfferingSet offeringSet) =>
        Of(offeringSet) with
        {
            Changes = HistoryOf(offeringSet).Changes,
        };

    /// <inheritdoc cref="ListHistory.OnceHolding"/>
    public ListIndex OnceHolding(OfferingSet offeringSet) => HistoryOf(offeringSet).OnceHolding;

    /// <param name="bytesOf">About how much memory a value holds.</param>
    public T Cached<T>(CacheKey<T> key, Func<T> make, Func<T, long> bytesOf)
    {
        if (!_ofThisRequest.TryGetValue(key, out var value))
        {
            value = _ofThisRequest[key] = cache.Get(snapshot, key, make, bytesOf);
        }

        return (T)value!;
    }

    private ListHistory HistoryOf(OfferingSet offeringSet)
    {
        ListHistory Read() => ListHistory.Read(Of(offeringSet), new HistoryReader(snapshot.Db, snapshot.Catalog));

        return Cached(new HistoryKey(offeringSet.Scope), Read, history => history.Bytes);
    }

    private sealed record RoundsKey(CacheScope Scope) : CacheKey<HashSet<string>>(Scope);

    private sealed record OfferingsKey(CacheScope Scope, bool AreGone) : CacheKey<List<Offering>>(Scope);

    private sealed record FactsKey(CacheScope Scope) : CacheKey<RoundFacts>(Scope);

    private sealed record IndexKey(CacheScope Scope) : CacheKey<ListIndex>(Scope, CachePart.Rows);

    private sealed record HistoryKey(CacheScope Scope) : CacheKey<ListHistory>(Scope, CachePart.Rows);
}
