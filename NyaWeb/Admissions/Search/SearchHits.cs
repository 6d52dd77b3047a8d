using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Search;

/// <param name="Applications">What matters now, the newest round first.</param>
internal sealed record SearchHit(Person Person, IReadOnlyList<HitApplication> Applications);

internal sealed record HitApplication(
    string Offering,
    string University,
    string Round,
    ApplicationState State,
    int Priority,
    int? ReserveNumber
);

/// <summary>
/// Reads what a hit shows: one application from the applicant's latest round, and one from each other running round in
/// which they hold a place or are waiting. A place that is held comes first, then a queue, then the highest choice.
/// </summary>
internal static class SearchHits
{
    private static readonly string IsWaiting = $"(a.status = {Status.Reserve:D} AND a.answer IS NOT 0)";

    private static readonly string Sql = $"""
        SELECT o.round_order, {ApplicationState.HoldsAPlaceInSql} OR {IsWaiting},
            o.name, o.variant, o.university, o.round, a.status, a.answer, a.priority, a.reserve_number
        FROM applications a JOIN offerings o ON o.key = a.offering WHERE a.applicant = ?1
        ORDER BY o.round_order DESC, NOT {ApplicationState.HoldsAPlaceInSql}, NOT {IsWaiting},
            a.status NOT IN ({Status.Admitted:D}, {Status.Conditional:D}), a.priority, a.status, a.reserve_number NULLS LAST
        """;

    public static List<SearchHit> Read(SnapshotReader snapshot, IEnumerable<int> keys)
    {
        var running = snapshot.Catalog.Running;
        using var people = snapshot.Db.Command($"SELECT {Person.Columns} FROM applicants p WHERE p.key = ?1", 0);
        using var applications = new Statement(snapshot.Db, Sql);
        SearchHit HitOf(int key)
        {
            long? lastRound = null;
            HitApplication? IfItMatters(Statement row)
            {
                var matters =
                    lastRound is null
                    || (row.Number(0) != lastRound && row.Number(1) == 1 && running.Contains(row.Text(5)));
                lastRound = row.Number(0);
                return matters ? ApplicationOf(row) : null;
            }

            var person = people.First(row => Person.Read(new RowCursor(row)), key)!;
            return new SearchHit(person, [.. applications.Add(key).Rows(IfItMatters).OfType<HitApplication>()]);
        }

        return [.. keys.Select(HitOf)];
    }

    private static HitApplication ApplicationOf(Statement row)
    {
        var state = new ApplicationState((Status)row.Number(6), row.FlagOrNull(7));
        var reserveNumber = (int?)row.NumberOrNull(9);
        var offering = Offering.FullNameOf(row.Text(2), variant: row.Text(3));
        return new HitApplication(offering, row.Text(4), row.Text(5), state, (int)row.Number(8), reserveNumber);
    }
}
