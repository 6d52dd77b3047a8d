namespace NyaWeb.Admissions.Building;

/// <summary>
/// Shows the attached snapshot <c>source</c>, whatever its format, with the columns that <see cref="SnapshotRebuild"/>
/// reads. Each table gets a view with <c>source_</c> before its name.
/// </summary>
internal static class SourceViews
{
    /// <summary>The columns that came after format 1. They are null in the formats before theirs.</summary>
    private static readonly (int Format, string Table, string Column)[] Added =
    [
        (2, "rounds", "stage"),
        (2, "offerings", "intake"),
        (2, "applicants", "faulty_email"),
        (2, "applications", "reason"),
        (2, "applications", "answer"),
        (2, "applications", "late"),
        (4, "offerings", "course"),
        (4, "offerings", "variant"),
        (4, "applications", "struck_for"),
        (4, "applications", "scores"),
    ];

    /// <summary>The SQL that creates the views.</summary>
    public static string Of(int format)
    {
        string View(string table, params string[] computed)
        {
            var missing = Added
                .Where(added => added.Table == table && added.Format > format)
                .Select(added => $"NULL AS {added.Column}");
            var columns = string.Join(", ", ["*", .. computed, .. missing]);
            return $"CREATE TEMP VIEW source_{table} AS SELECT {columns} FROM source.{table};";
        }

        // Format 2 refers to an applicant by CSV line, and the others by key.
        const string PapersOfFormat2 = """
            CREATE TEMP VIEW source_merits AS
            SELECT m.*, p.key AS applicant FROM source.applicants p JOIN source.merits m ON m.applicant_line = p.line;
            CREATE TEMP VIEW source_documents AS
            SELECT d.*, p.key AS applicant, d.key AS old_number
            FROM source.applicants p JOIN source.documents d ON d.applicant_line = p.line;
            """;
        var papers = format switch
        {
            1 => View("merits") + View("documents", "key AS old_number"),
            2 => PapersOfFormat2,
            _ => View("merits") + View("documents"),
        };

        // Since format 2, the keys are in name order.
        var applicants = format == 1 ? View("applicants") : View("applicants", "key AS name_order");
        return View("rounds") + View("offerings") + applicants + View("applications") + papers;
    }
}
