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

    /// <summary>An application's result is its best status in any group, which is the lowest.</summary>
    /// <param name="currentPath">A whole snapshot, of any format.</param>
    public static void Mark(SnapshotDraft draft, string currentPath, DateTimeOffset dataDate)
    {
        var db = draft.Db;
        db.Execute("ATTACH ?1 AS current", currentPath);
        db.Execute($"PRAGMA current.cache_size = -8192; {Matches}");

        // Format 1 had no answers, so none can be known to have changed. Only format 3 has changes to carry over.
        var format = db.Number("PRAGMA current.user_version");
        var answerBefore = format < 2 ? "now.answer" : "was.answer";
        var earlierChanges = format < 3 ? "no_changes" : "current.changes";
        db.Execute("CREATE TEMP TABLE no_changes AS SELECT * FROM main.changes WHERE FALSE");

        var isChanged = $"(min(now.status) IS NOT min(was.status) OR now.answer IS NOT {answerBefore})";
        db.Execute(
            $"""
            INSERT INTO main.changes (offering, applicant, changed, status_before)
            SELECT now.offering, now.applicant,
                iif({isChanged}, ?1, earlier.changed) AS last_changed,
                iif({isChanged}, min(was.status), earlier.status_before)
            FROM main.applications now INDEXED BY applications_by_offering
            LEFT JOIN current_offerings o ON o.key = now.offering
            LEFT JOIN current_applicants p ON p.key = now.applicant
            LEFT JOIN current.applications was INDEXED BY applications_by_offering
                ON was.offering = o.current_key AND was.applicant = p.current_key
            LEFT JOIN {earlierChanges} earlier ON earlier.offering = o.current_key AND earlier.applicant = p.current_key
            GROUP BY now.offering, now.applicant HAVING last_changed NOT NULL
            """,
            dataDate.ToUnixTimeMilliseconds()
        );
    }
}
