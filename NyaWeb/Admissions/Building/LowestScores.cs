namespace NyaWeb.Admissions.Building;

/// <summary>Fills the table <c>cutoffs</c> with each offering's lowest admitted scores, as far as they are known.</summary>
internal static class LowestScores
{
    private static readonly string Admitted = $"""
        applications INDEXED BY applications_by_offering WHERE status IN ({Status.Admitted:D}, {Status.Conditional:D})
        """;

    /// <summary>
    /// Someone whose group is not known may have been admitted in any of them, with any of their scores. So one such
    /// application hides the scores of the whole offering. Someone who lacks a score hides that of their group.
    /// </summary>
    public static string Find { get; } =
        $"""
            INSERT INTO cutoffs (offering, selection_group, score)
            SELECT DISTINCT offering, '', NULL FROM {Admitted}
            GROUP BY offering, applicant HAVING count(*) > 1 OR min(selection_group) = '';

            INSERT INTO cutoffs (offering, selection_group, score)
            SELECT offering, selection_group, iif(count(score) = count(*), min(score), NULL) FROM {Admitted}
            AND offering NOT IN (SELECT offering FROM cutoffs)
            GROUP BY offering, selection_group HAVING count(score) > 0;
            """;
}
