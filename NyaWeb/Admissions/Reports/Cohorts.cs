using NyaWeb.Access;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Reports;

/// <summary>One request's way to its university's offerings and applications, from the cache or else from the snapshot.</summary>
internal sealed class Cohorts(Snapshot snapshot, ReportCache cache)
{
    private const int OfferingBytes = 400;

    /// <summary>Of every round, by name.</summary>
    public IReadOnlyList<Offering> OfferingsOf(OwnUniversity university)
    {
        const string Sql =
            $"SELECT {Offering.Columns} FROM offerings o WHERE o.university = ?1 ORDER BY o.name_order, o.code";
        return Cached(
            university,
            "",
            () => snapshot.Db.Query(Sql, row => Offering.Read(row), university.Code).ToList(),
            all => all.Count * OfferingBytes
        );
    }

    /// <summary>The whole round of the scope's university.</summary>
    public Cohort Of(Scope scope)
    {
        Cohort Read() =>
            Cohort.Read(
                snapshot.Db,
                [.. OfferingsOf(scope.University).Where(offering => offering.Round == scope.Round)]
            );

        return Cached(scope.University, scope.Round, Read, cohort =>
            cohort.Bytes + (cohort.Offerings.Count * OfferingBytes)
        );
    }

    public T Cached<T>(OwnUniversity university, object what, Func<T> make, Func<T, long> bytesOf) =>
        cache.Get(snapshot.Catalog, university, what, make, bytesOf);
}
