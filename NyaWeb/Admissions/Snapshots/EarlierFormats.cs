using Microsoft.Data.Sqlite;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Snapshots;

/// <summary>
/// All that NyaWeb knows about earlier formats of the snapshot. Temporary views show such a file in the current format,
/// without changing it. So other code reads every snapshot alike, and a migration only has to copy from the views.
/// </summary>
internal static class EarlierFormats
{
    /// <summary>The start of the year 2000. A file that has lost its date gets 1970 or 1980.</summary>
    private const string EarliestDate = "946684800000";

    private const string OneHour = "3600000";

    /// <summary>Format 3 has every change since the snapshot before it, so its history begins with that one's date.</summary>
    private const string BeginningOfFormat3 = $"""
        SELECT 0 AS key, iif(can_be_right, min(begins, now), now) AS date, NOT can_be_right AS is_provisional
        FROM (
            SELECT *, begins BETWEEN {EarliestDate} AND now + {OneHour} AS can_be_right
            FROM (SELECT coalesce(before_data_date, data_date) AS begins, imported * 1000 AS now FROM $file.about))
        """;

    /// <summary>A change from files that had lost their date, or were dated before the data before them, gets another date.</summary>
    private const string ChangesOfFormat3 = $"""
        SELECT c.*,
            iif(changed < {EarliestDate} OR (is_wrong AND changed = data_date), iif(is_wrong, imported * 1000, data_date), changed) AS date
        FROM (SELECT *, data_date < {EarliestDate} OR data_date <= before_data_date AS is_wrong FROM $file.about)
        CROSS JOIN $file.changes c
        """;

    private static readonly string[] TablesOfFormat1 =
    [
        "universities",
        "departments",
        "rounds",
        "offerings",
        "applicants",
        "applications",
        "merits",
        "documents",
        "files",
    ];

    /// <summary>
    /// They are applied in this order. <c>$table</c> is the table as the rules before have left it, and <c>$file</c> is
    /// the file as it is stored.
    /// </summary>
    private static readonly Rule[] Rules =
    [
        AddedIn(2, "about", "NULL AS id, 0 AS last_named"),
        AddedIn(
            2,
            "rounds",
            """
            (SELECT count(*) FROM $file.offerings o JOIN $file.applications a ON a.offering = o.key WHERE o.round = t.code)
            AS applications
            """
        ),
        AddedIn(2, "applicants", "NULL AS faulty_email"),
        AddedIn(2, "applications", "NULL AS reason"),
        EmptyBefore(2, "protected_aliases", "id"),
        // Format 1 stored a sort key. Since then, the keys themselves are in name order.
        new(2, SnapshotSchema.Version, "applicants", "SELECT *, key AS name_order FROM $table"),
        // Format 2 refers to an applicant by CSV line, and the others by key.
        new(
            2,
            2,
            "merits",
            "SELECT m.*, p.key AS applicant FROM $file.applicants p JOIN $table m ON m.applicant_line = p.line"
        ),
        new(
            2,
            2,
            "documents",
            "SELECT d.*, p.key AS applicant FROM $file.applicants p JOIN $table d ON d.applicant_line = p.line"
        ),
        // Formats 1 and 2 know only the time of the import, and have no history.
        AddedIn(3, "documents", "key AS old_number"),
        AddedIn(
            3,
            "about",
            """
            NULL AS build, imported * 1000 AS data_date, NULL AS before_id, NULL AS before_data_date, NULL AS before_traced
            """
        ),
        new(
            1,
            2,
            "history_dates",
            $"SELECT 0 AS key, imported * 1000 AS date, imported * 1000 < {EarliestDate} AS is_provisional FROM $file.about"
        ),
        EmptyBefore(3, "history", "offering, applicant, step, status, answer, selection_group, is_gap"),
        // Format 3 has each application's last change, without the answer and the group before it.
        new(
            3,
            3,
            "history_dates",
            $"""
            {BeginningOfFormat3} UNION ALL
            SELECT row_number() OVER (ORDER BY date), date, max(date != changed) FROM ({ChangesOfFormat3}) GROUP BY date
            """
        ),
        new(
            3,
            3,
            "history",
            $"""
            SELECT offering, applicant, dense_rank() OVER (ORDER BY date) AS step, status_before AS status,
                iif(status_before IS NULL, NULL, {SnapshotSchema.UnknownAnswer}) AS answer, '' AS selection_group, 0 AS is_gap
            FROM ({ChangesOfFormat3})
            """
        ),
        // Before format 4, the snapshot as a whole stood for its applicants.csv.
        AddedIn(
            4,
            "about",
            """
            id AS applicants_id, data_date AS applicants_date, build IS NULL AS applicants_date_assumed, data_date AS protects_up_to
            """
        ),
        AddedIn(4, "applications", "NULL AS struck_for, NULL AS scores"),
        EmptyBefore(4, "leavers", "key, id"),
        EmptyBefore(4, "gone_offerings", SnapshotSchema.OfferingColumns),
        // With the same count for all, only the last round of each kind is running.
        AddedIn(4, "rounds", "1 AS selected"),
        // Format 4 kept the last known answers apart. Of 2 columns with one name, SQLite lets the first have it.
        new(
            4,
            4,
            "applications",
            """
            SELECT coalesce((SELECT answer FROM $file.held_answers WHERE applicant = t.applicant AND offering = t.offering), answer)
                AS answer, * FROM $table t
            """
        ),
        AddedIn(5, "about", "NULL AS id_key, NULL AS has_protection_column"),
        AddedIn(5, "applicants", "NULL AS faulty_number"),
        .. FieldsOf("rounds", Fields.OfRounds),
        .. FieldsOf("offerings", Fields.OfOfferings),
        .. FieldsOf("gone_offerings", Fields.OfOfferings).Select(rule => rule with { First = 4 }),
        .. FieldsOf("applicants", Fields.OfApplicants),
        .. FieldsOf("applications", Fields.OfApplications),
    ];

    /// <summary>Makes a view of each table, in the current format.</summary>
    /// <param name="schema">What the connection calls the file.</param>
    /// <param name="prefix">It comes before each view's name. Without one, the views take the place of the tables.</param>
    public static void CreateViews(SqliteConnection db, string schema, string prefix)
    {
        var format = db.Number($"PRAGMA {schema}.user_version");
        foreach (var table in TablesOfFormat1.Union(Rules.Select(rule => rule.Table)))
        {
            var rows = $"$file.{table}";
            foreach (
                var rule in Rules.Where(rule => rule.Table == table && rule.First <= format && format <= rule.Last)
            )
            {
                rows = $"({rule.Query.Replace("$table", rows)})";
            }

            db.Execute($"CREATE TEMP VIEW {prefix}{table} AS SELECT * FROM {rows.Replace("$file", schema)}");
        }
    }

    /// <summary>The releases that wrote formats 1 and 2 kept no record of protections outside the snapshot.</summary>
    public static bool IsFromBeforeTheLedger(Catalog catalog) => catalog.Format <= 2;

    /// <summary>
    /// Format 1 stored no id, so one is computed from the rows. The file's bytes would not do, because they include the
    /// time of import.
    /// </summary>
    public static string IdOfFormat1(SqliteConnection db)
    {
        var id = new SnapshotId();
        foreach (var table in TablesOfFormat1)
        {
            // The sort keys depend on the machine's version of ICU.
            const string Columns = "SELECT name FROM pragma_table_info(?1, 'main') WHERE name != 'name_order'";
            var columns = db.Query(Columns, row => $"quote({row.Text()})", table);
            using var rows = new Statement(db, $"SELECT {string.Join(" || ", columns)} FROM main.{table} ORDER BY key");
            rows.ForEach(row => id.Add(row.Text()));
        }

        return id.ToString();
    }

    /// <param name="columns">What the formats before have in their place.</param>
    private static Rule AddedIn(int format, string table, string columns) =>
        new(1, format - 1, table, $"SELECT *, {columns} FROM $table t");

    private static Rule EmptyBefore(int format, string table, string columns)
    {
        var nulls = columns.Split(',').Select(column => $"NULL AS {column}");
        return new(1, format - 1, table, $"SELECT {string.Join(", ", nulls)} WHERE FALSE");
    }

    private static IEnumerable<Rule> FieldsOf(string table, FieldList fields) =>
        fields.All.Select(one => AddedIn(one.Since, table, $"NULL AS {one.Name}"));

    /// <summary>How a table is read in the formats from <paramref name="First"/> to <paramref name="Last"/>.</summary>
    private sealed record Rule(int First, int Last, string Table, string Query);
}
