using Microsoft.Data.Sqlite;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Building;

/// <summary>Finds each application's last change, by comparing a draft with the current snapshot.</summary>
internal static class ApplicationChanges
{
    private const string Matches = $"""
        CREATE TEMP TABLE current_applicants (key INTEGER PRIMARY KEY, current_key INTEGER);
        INSERT INTO current_applicants SELECT key, {ApplicantMatch.CurrentKey} FROM main.applicants new;

        CREATE TEMP TABLE current_offerings (key INTEGER PRIMARY KEY, current_key INTEGER);
        INSERT OR IGNORE INTO current_offerings
        SELECT new.key, old.key FROM main.offerings new
        JOIN current.offerings old ON old.code = new.code COLLATE NOCASE AND old.round = new.round COLLATE NOCASE;
        """;

    private const string CarryOver = """
        INSERT INTO main.changes (offering, applicant, changed, status_before)
        SELECT o.key, p.key, changed, status_before FROM current.changes earlier
        CROSS JOIN current_offerings o ON o.current_key = earlier.offering
        CROSS JOIN current_applicants p ON p.current_key = earlier.applicant
        WHERE EXISTS (SELECT 1 FROM main.applications WHERE applicant = p.key AND offering = o.key)
        """;

    private const string InRoundsWithAnswers = """
        SELECT key FROM main.offerings WHERE round IN (
            SELECT round FROM main.offerings o
            WHERE EXISTS (SELECT 1 FROM main.applications WHERE offering = o.key AND answer NOT NULL))
        """;

    /// <param name="currentPath">A whole snapshot, of any format.</param>
    /// <param name="isSameExport">Then nothing has changed, and only the earlier marks are needed.</param>
    public static void Mark(SnapshotDraft draft, string currentPath, DateTimeOffset dataDate, bool isSameExport)
    {
        var db = draft.Db;
        db.Execute("ATTACH ?1 AS current", currentPath);
        var format = db.Number("PRAGMA current.user_version");
        var hasMarks = format >= 3 && db.Number("SELECT EXISTS (SELECT 1 FROM current.changes)") == 1;
        if (hasMarks || !isSameExport)
        {
            db.Execute(Matches);
        }

        if (hasMarks)
        {
            db.Execute(CarryOver);
        }

        if (!isSameExport)
        {
            MarkDifferences(db, format, dataDate);
        }
    }

    private static void MarkDifferences(SqliteConnection db, int format, DateTimeOffset dataDate)
    {
        // Format 1 had no answers, so none can be known to have changed.
        var (answerNow, answerBefore) = format < 2 ? ("NULL", "NULL") : ("now.answer", "was.answer");
        FindApplicantsWhoDiffer(db, answerNow, answerBefore);

        // An application's result is its best status in any group, which is the lowest.
        // If a whole round has lost its answers, that is a change in the export and not in the applications.
        // Formats before 4 had a withdrawal as struck, so reading it as declined is no change either.
        db.Execute(
            $"""
            INSERT OR REPLACE INTO main.changes (offering, applicant, changed, status_before)
            SELECT now.offering, now.applicant, ?1, min(was.status)
            FROM differing p CROSS JOIN main.applications now ON now.applicant = p.key
            LEFT JOIN current_offerings o ON o.key = now.offering
            LEFT JOIN current.applications was ON was.applicant = p.current_key AND was.offering = o.current_key
            GROUP BY now.offering, now.applicant
            HAVING (min(now.status) IS NOT min(was.status)
                    AND NOT (min(was.status) IS {Status.Struck:D} AND max(now.struck_for IS {StruckFor.Withdrawal:D})))
                OR ({answerNow} IS NOT {answerBefore} AND now.offering IN ({InRoundsWithAnswers}))
            """,
            dataDate.ToUnixTimeMilliseconds()
        );
    }

    /// <summary>
    /// Most applicants are as they were last night. Sifting them out first, by all their rows as one text, takes a
    /// third of the time of comparing each application.
    /// </summary>
    private static void FindApplicantsWhoDiffer(SqliteConnection db, string answerNow, string answerBefore)
    {
        static string Rows(string offering, string answer) =>
            $"group_concat({offering} * 100 + status * 10 + coalesce({answer}, 2))";

        db.Execute(
            $"""
            CREATE TEMP TABLE differing AS SELECT * FROM current_applicants p
            WHERE (
                SELECT {Rows("coalesce(o.current_key, -1)", answerNow)}
                FROM main.applications now LEFT JOIN current_offerings o ON o.key = now.offering WHERE applicant = p.key)
            IS NOT (SELECT {Rows(
                "offering",
                answerBefore
            )} FROM current.applications was WHERE applicant = p.current_key)
            """
        );
    }
}
