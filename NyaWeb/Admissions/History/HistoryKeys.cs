using System.Text.Json;
using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.History;

/// <summary>
/// Finds the keys that a draft has for the applicants and offerings of the snapshot <c>earlier</c>. They go into the
/// temporary tables <c>people</c> and <c>courses</c>. Those who have left the export get keys too, for as long as their
/// round is in it.
/// </summary>
internal static class HistoryKeys
{
    private static readonly string EarlierKey = ApplicantMatch.KeyIn("earlier.applicants");

    private static readonly string Offerings = $"""
        CREATE TEMP TABLE courses (old INTEGER PRIMARY KEY, new INTEGER);
        CREATE TEMP TABLE old_offerings AS
        SELECT o.*, r.code AS new_round
        FROM (SELECT * FROM earlier.offerings UNION ALL SELECT * FROM earlier.gone_offerings) o
        JOIN main.rounds r ON r.code = o.round COLLATE NOCASE;

        INSERT OR IGNORE INTO courses
        SELECT old.key, new.key FROM old_offerings old
        JOIN main.offerings new ON new.code = old.code COLLATE NOCASE AND new.round = old.new_round;

        DELETE FROM old_offerings WHERE key IN (SELECT old FROM courses);
        INSERT INTO courses
        SELECT key, (SELECT coalesce(max(key), 0) FROM main.offerings) + row_number() OVER (ORDER BY key) FROM old_offerings;
        UPDATE old_offerings SET key = (SELECT new FROM courses WHERE old = key), round = new_round;
        INSERT INTO main.gone_offerings ({SnapshotSchema.OfferingColumns})
        SELECT {SnapshotSchema.OfferingColumns} FROM old_offerings;
        """;

    /// <summary>If an id has passed to another person, two claim the same applicant. Then the number decides.</summary>
    private static readonly string Applicants = $"""
        CREATE TEMP TABLE people (old INTEGER PRIMARY KEY, new INTEGER);
        INSERT INTO people
        SELECT * FROM (SELECT {EarlierKey} AS old, key FROM main.applicants new LIMIT -1) WHERE old NOT NULL
        ON CONFLICT DO UPDATE SET new = excluded.new
        WHERE (SELECT identity_number FROM main.applicants WHERE key = excluded.new)
            = (SELECT identity_number FROM earlier.applicants WHERE key = excluded.old);
        CREATE UNIQUE INDEX temp.people_by_new ON people (new);

        INSERT OR IGNORE INTO people SELECT l.key, p.key FROM earlier.leavers l CROSS JOIN main.applicants p ON p.id = l.id;
        """;

    /// <summary>Someone who becomes protected may get a new id too, and the draft does not have their number.</summary>
    private const string NewlyProtected = """
        INSERT OR IGNORE INTO people
        SELECT p.key, k.key FROM json_each(?1) number
        CROSS JOIN earlier.applicants p ON p.identity_number = number.key
        CROSS JOIN applicant_keys k ON k.line = number.value
        """;

    /// <summary>
    /// No number may be at hand for a protected applicant with a new id. But if one id leaves and one comes with just the
    /// same applications and results, and no other does, they are the same person.
    /// </summary>
    private const string ProtectedByApplications = """
        INSERT INTO people
        SELECT max(old), max(new) FROM (
            SELECT key AS old, NULL AS new, protected, (
                SELECT group_concat(c.new || ' ' || priority || ' ' || status, ',' ORDER BY c.new, status)
                FROM earlier.applications CROSS JOIN courses c ON c.old = offering WHERE applicant = key) AS applications
            FROM earlier.applicants WHERE key NOT IN (SELECT old FROM people)
            UNION ALL
            SELECT NULL, key, protected, (
                SELECT group_concat(offering || ' ' || priority || ' ' || status, ',' ORDER BY offering, status)
                FROM main.applications WHERE applicant = key)
            FROM main.applicants WHERE key NOT IN (SELECT new FROM people))
        WHERE applications NOT NULL
        GROUP BY applications HAVING count(old) = 1 AND count(new) = 1 AND max(protected);
        """;

    /// <summary>They are ordered by id, since their order by name would say something about who they are.</summary>
    private const string Leavers = """
        CREATE TEMP TABLE leaving AS
        SELECT key AS old, id, (SELECT count(*) FROM main.applicants) + row_number() OVER (ORDER BY id) AS new
        FROM (SELECT key, id FROM earlier.applicants UNION ALL SELECT key, id FROM earlier.leavers) p
        WHERE key NOT IN (SELECT old FROM people) AND (
            EXISTS (SELECT 1 FROM earlier.applications CROSS JOIN courses ON old = offering WHERE applicant = p.key)
            OR EXISTS (SELECT 1 FROM earlier.history CROSS JOIN courses ON old = offering WHERE applicant = p.key AND is_gap));
        INSERT INTO main.leavers SELECT new, id FROM leaving;
        INSERT INTO people SELECT old, new FROM leaving;
        """;

    /// <param name="protectedLines">The CSV line of each protected applicant, by identity number.</param>
    public static void Match(SqliteConnection db, IReadOnlyDictionary<string, int> protectedLines)
    {
        db.Execute(Offerings + Applicants);
        db.Execute(NewlyProtected, JsonSerializer.Serialize(protectedLines));
        db.Execute(ProtectedByApplications + Leavers);
    }
}
