using Microsoft.Data.Sqlite;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Reports;

internal sealed record LowestScore(string Group, double Score);

/// <param name="Offering">Null for the total.</param>
/// <param name="Before">The figures of the round that is compared with, if it had the offering.</param>
internal sealed record StatisticsRow(Offering? Offering, Figures Now, Figures? Before);

internal sealed record StatisticsReport(IReadOnlyList<StatisticsRow> Offerings, StatisticsRow Total, Round? Compared);

internal sealed class Statistics(Snapshot snapshot, Selections selections)
{
    public static readonly string IsAdmitted = $"a.status IN ({Status.Admitted:D}, {Status.Conditional:D})";
    public static readonly string IsReserve = $"a.status = {Status.Reserve:D}";

    /// <summary>Takes one row a person and offering, or one row a person, and counts the rows.</summary>
    private const string Counts = "count(*), total(first), total(eligible), total(admitted), total(reserve)";

    private static readonly Figures Nobody = new(0, 0, 0, 0, 0, null, []);

    public StatisticsReport Report(Selection selection, Round? compared)
    {
        var scope = selection.Scope;
        var offerings = selections.OfferingsIn(scope);
        var now = ByOffering(scope, offerings);
        Dictionary<string, Figures> before = [];
        Figures? totalBefore = null;
        if (compared is not null)
        {
            var earlier = scope with { Round = compared.Code };
            totalBefore = Total(earlier, selections.OfferingsIn(earlier));

            // An offering is followed by its code, also if it has moved between departments.
            var followed = earlier with { Departments = null, Offerings = [.. now.Keys] };
            before = ByOffering(followed, selections.OfferingsIn(followed));
        }

        var rows = offerings.Select(offering => new StatisticsRow(
            offering,
            now[offering.Code],
            before.GetValueOrDefault(offering.Code)
        ));
        var total = new StatisticsRow(null, Total(scope, offerings) ?? Nobody, totalBefore);
        return new StatisticsReport([.. rows], total, compared);
    }

    private Dictionary<string, Figures> ByOffering(Scope scope, List<Offering> offerings)
    {
        var counts = snapshot
            .Db.Query(
                $"""
                SELECT {Counts}, code FROM (
                    SELECT o.code, a.priority = 1 AS first, a.eligible, {IsAdmitted} AS admitted, {IsReserve} AS reserve
                    FROM {Scope.Applications} WHERE {Scope.Condition})
                GROUP BY code
                """,
                row => (row.GetString(5), Read(row)),
                scope.Arguments
            )
            .ToDictionary();
        var lowest = snapshot
            .Db.Query(
                $"""
                SELECT o.code, a.selection_group, min(a.score) FROM {Scope.Applications}
                WHERE {Scope.Condition} AND {IsAdmitted} AND a.selection_group IS NOT NULL AND a.score IS NOT NULL
                GROUP BY 1, 2 ORDER BY 2
                """,
                row => (Code: row.GetString(0), Score: new LowestScore(row.GetString(1), row.GetDouble(2))),
                scope.Arguments
            )
            .ToLookup(row => row.Code, row => row.Score);
        return offerings.ToDictionary(
            offering => offering.Code,
            offering =>
                counts.GetValueOrDefault(offering.Code, Nobody) with
                {
                    Places = offering.Places,
                    Lowest = [.. lowest[offering.Code]],
                }
        );
    }

    /// <summary>Someone who applied to several of the offerings is counted once. Null if the scope has no offerings.</summary>
    private Figures? Total(Scope scope, List<Offering> offerings)
    {
        var people = snapshot.Db.Query(
            $"""
            SELECT {Counts} FROM (
                SELECT max(a.priority = 1) AS first, max(a.eligible) AS eligible, max({IsAdmitted}) AS admitted, max({IsReserve}) AS reserve
                FROM {Scope.Applications} WHERE {Scope.Condition} GROUP BY a.applicant)
            """,
            Read,
            scope.Arguments
        );
        return offerings.Count > 0
            ? people.Single() with
            {
                Places = offerings.Sum(offering => offering.Places),
            }
            : null;
    }

    private static Figures Read(SqliteDataReader row) =>
        new(row.GetInt32(0), row.GetInt32(1), row.GetInt32(2), row.GetInt32(3), row.GetInt32(4), null, []);
}
