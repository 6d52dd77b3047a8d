namespace NyaWeb.Admissions.Building;

/// <summary>
/// Shows the attached snapshot <c>source</c>, whatever its format, with the columns that <see cref="SnapshotRebuild"/>
/// reads. Each table gets a view with <c>source_</c> before its name.
/// </summary>
internal static class SourceViews
{
    /// <summary>When columns were added. They are null in the formats before theirs.</summary>
    private static readonly (int Format, string Table, string Column)[] Added =
    [
        (2, "applicants", "faulty_email"),
        (2, "applications", "reason"),
        (4, "applications", "struck_for"),
        (4, "applications", "scores"),
        (5, "applicants", "faulty_number"),
        .. In("rounds", Fields.OfRounds),
        .. In("offerings", Fields.OfOfferings),
        .. In("gone_offerings", Fields.OfOfferings),
        .. In("applicants", Fields.OfApplicants),
        .. In("applications", Fields.OfApplications),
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
        var gone = format < 4 ? "" : View("gone_offerings");
        return View("rounds") + View("offerings") + gone + applicants + View("applications") + papers;
    }

    private static IEnumerable<(int, string, string)> In(string table, FieldList fields) =>
        fields.All.Select(one => (one.Since, table, one.Name));
}
