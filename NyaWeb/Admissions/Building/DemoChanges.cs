using NyaWeb.Storage;

namespace NyaWeb.Admissions.Building;

/// <summary>Makes up the last three days' changes for the site's own demo data, which has had no import before it.</summary>
internal static class DemoChanges
{
    public static void Mark(SnapshotDraft draft, DateTimeOffset dataDate) =>
        draft.Db.Execute(
            $"""
            WITH results AS (
                SELECT offering, applicant, min(status) AS status, answer FROM applications
                WHERE offering IN (SELECT key FROM offerings WHERE round_order = (SELECT max(round_order) FROM offerings))
                GROUP BY offering, applicant),
            made_up AS (
                SELECT offering, applicant, CASE
                    WHEN status = {Status.Declined:D} THEN {Status.Admitted:D}
                    WHEN status = {Status.Admitted:D} AND answer IS NULL THEN {Status.Reserve:D}
                    WHEN status = {Status.Admitted:D} AND applicant % 5 = 0 THEN status
                END AS status_before FROM results)
            INSERT INTO changes (offering, applicant, changed, status_before)
            SELECT offering, applicant, ?1 - applicant % 3 * ?2, status_before FROM made_up WHERE status_before NOT NULL
            """,
            dataDate.ToUnixTimeMilliseconds(),
            TimeSpan.MillisecondsPerDay
        );
}
