using Microsoft.Data.Sqlite;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.History;

/// <summary>
/// While all the answers of a university's round or of an offering are missing, the last known ones stand. They are written
/// into the draft's applications, so every page has them. Otherwise someone who has said no would be mailed again.
/// </summary>
internal static class MissingAnswers
{
    /// <summary>An application that has left the export has its last answer in its latest change.</summary>
    private const string LastKnown = """
        CREATE TEMP TABLE unanswered AS
        SELECT key, university, round FROM main.offerings o
        WHERE NOT EXISTS (SELECT 1 FROM main.applications WHERE offering = o.key AND answer NOT NULL);

        CREATE TEMP TABLE last_answers AS
        SELECT DISTINCT c.new AS offering, p.new AS applicant, answer
        FROM courses c CROSS JOIN earlier.applications ON offering = c.old CROSS JOIN people p ON p.old = applicant
        WHERE c.new IN (SELECT key FROM unanswered) AND answer NOT NULL
        UNION ALL
        SELECT c.new, p.new, h.answer
        FROM earlier.history h INDEXED BY history_gaps
        CROSS JOIN courses c ON c.old = h.offering CROSS JOIN people p ON p.old = h.applicant
        WHERE h.is_gap AND c.new IN (SELECT key FROM unanswered) AND h.answer IN (0, 1)
        AND NOT EXISTS (SELECT 1 FROM earlier.applications WHERE applicant = h.applicant AND offering = h.offering)
        AND h.step = (SELECT max(step) FROM earlier.history WHERE offering = h.offering AND applicant = h.applicant);
        """;

    /// <summary>One or two answers can be taken back in a night, so an offering alone must have had more.</summary>
    private const string Fill = """
        CREATE TEMP TABLE lacking AS
        SELECT key FROM unanswered WHERE (university, round) NOT IN (
            SELECT university, round FROM main.offerings WHERE key NOT IN (SELECT key FROM unanswered))
        UNION
        SELECT offering FROM last_answers GROUP BY offering HAVING count(*) > 2;

        DELETE FROM last_answers WHERE offering NOT IN lacking;
        UPDATE main.applications AS a SET answer = last.answer
        FROM last_answers last WHERE a.applicant = last.applicant AND a.offering = last.offering;
        """;

    private const string NoTakenBack = """
        SELECT count(*) FROM (
            SELECT DISTINCT a.applicant, a.offering
            FROM earlier.applications was INDEXED BY applications_by_offering
            CROSS JOIN courses c ON c.old = was.offering CROSS JOIN people p ON p.old = was.applicant
            CROSS JOIN main.applications a ON a.applicant = p.new AND a.offering = c.new
            WHERE was.answer = 0 AND a.answer IS NULL)
        """;

    private const string Summary = """
        SELECT round, sum(key IN (SELECT offering FROM last_answers JOIN main.applications USING (applicant, offering))) AS filled,
            min(key IN lacking)
        FROM main.offerings GROUP BY round HAVING filled > 0 ORDER BY round
        """;

    /// <param name="db">The draft, after <see cref="HistoryKeys.Match"/>.</param>
    public static void FillIn(SqliteConnection db, Action<string> warn)
    {
        db.Execute(LastKnown + Fill);
        var rounds = db.Query(Summary, row => (row.Text(), row.Int(), row.Flag()));
        foreach (var (round, offerings, isWholeRound) in rounds)
        {
            var where = isWholeRound ? "" : $" in {offerings} of its offerings";
            warn($"{round} has no answer left{where}. The last known answers stand until others come.");
        }

        if (db.Number(NoTakenBack) is > 0 and var count)
        {
            warn($"{count} applications had the answer no, and now have none. They no longer count as having said no.");
        }
    }
}
