using Microsoft.Data.Sqlite;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.History;

/// <summary>Makes up a week's history for the site's own demo data, which has had no import before it.</summary>
internal static class DemoHistory
{
    private static readonly string Changes = $"""
        CREATE TEMP TABLE results AS
        SELECT offering, applicant, min(status) AS status, answer, selection_group, 8 - applicant % 7 AS step
        FROM applications
        WHERE offering IN (SELECT key FROM offerings WHERE round_order = (SELECT max(round_order) FROM offerings))
        GROUP BY offering, applicant;

        -- Those who have withdrawn had a place.
        INSERT INTO history SELECT offering, applicant, step, {Status.Admitted:D}, answer, selection_group, 0
        FROM results WHERE status = {Status.Declined:D};

        -- Some reserves have been admitted.
        INSERT INTO history SELECT offering, applicant, step, {Status.Reserve:D}, answer, selection_group, 0
        FROM results WHERE status = {Status.Admitted:D} AND (answer IS NULL OR applicant % 5 = 1);

        -- Some were admitted one day, and answered the next.
        INSERT INTO history SELECT offering, applicant, step - ago, iif(ago, {Status.Reserve:D}, status), NULL, selection_group, 0
        FROM results, (SELECT 0 AS ago UNION SELECT 1)
        WHERE status = {Status.Admitted:D} AND answer NOT NULL AND applicant % 5 = 0;
        """;

    public static void Write(SqliteConnection db, DateTimeOffset dataDate)
    {
        const int LastStep = 8;
        for (var step = 0; step <= LastStep; step++)
        {
            var date = dataDate.AddDays(step - LastStep);
            db.Execute("INSERT INTO history_dates VALUES (?1, ?2, 0)", step, date.ToUnixTimeMilliseconds());
        }

        db.Execute(Changes);
    }
}
