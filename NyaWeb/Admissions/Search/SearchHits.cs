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
    int? Priority,
    int? ReserveNumber
);

/// <summary>
/// Reads what a hit shows: one application from the applicant's latest round, and one from each other running round in
/// which they hold a place or are waiting. A place that is held comes first, then a queue, then the highest choice.
/// </summary>
internal static class SearchHits
{
    private const string Applications = """
        SELECT o.round_order, a.offering, a.status, a.answer, a.priority, a.reserve_number
        FROM applications a JOIN offerings o ON o.key = a.offering WHERE a.applicant = ?1
        """;

    private const string Names = "SELECT name, variant, university, round FROM offerings WHERE key = ?1";

    public static List<SearchHit> Read(SnapshotReader snapshot, IEnumerable<int> keys) =>
        [
            .. keys.Select(key => new SearchHit(
                snapshot.Db.Query(Person.ByKey, Person.Read, key)[0]!,
                [.. WhatMatters(snapshot, key)]
            )),
        ];

    private static IEnumerable<HitApplication> WhatMatters(SnapshotReader snapshot, int applicant)
    {
        var inGroups = snapshot.Db.Query(Applications, Row.Read, applicant).GroupBy(row => row.Offering);
        var rows = inGroups.Select(groups => ApplicationResult.Of([.. groups]).Deciding).ToList();
        rows.Sort((a, b) => a.Rank.CompareTo(b.Rank));
        foreach (var row in rows.DistinctBy(row => row.RoundOrder))
        {
            var isLatest = row.RoundOrder == rows[0].RoundOrder;
            if (!isLatest && !row.State.HoldsAPlace && !row.IsWaiting)
            {
                continue;
            }

            var application = snapshot.Db.Query(Names, row.WithNames, row.Offering)[0];
            if (isLatest || snapshot.Catalog.Running.Contains(application.Round))
            {
                yield return application;
            }
        }
    }

    private sealed record Row(int RoundOrder, int Offering, ApplicationState State, int? Priority, int? ReserveNumber)
        : IGroupRow
    {
        public Status Status => State.Status;

        public bool IsWaiting => State is { Status: Status.Reserve, HasSaidNo: false };

        /// <summary>The lowest comes first.</summary>
        public (int, bool, bool, bool, int, long) Rank =>
            (
                -RoundOrder,
                !State.HoldsAPlace,
                !IsWaiting,
                !State.Status.IsAdmitted(),
                Priority ?? int.MaxValue,
                ApplicationResult.Rank(this)
            );

        public static Row Read(SqlRow row) =>
            new(row.Int(), row.Int(), new((Status)row.Int(), row.FlagOrNull()), row.IntOrNull(), row.IntOrNull());

        public HitApplication WithNames(SqlRow names)
        {
            var offering = Admissions.Offering.FullNameOf(names.Text(), variant: names.TextOrNull());
            return new(offering, University: names.Text(), Round: names.Text(), State, Priority, ReserveNumber);
        }
    }
}
