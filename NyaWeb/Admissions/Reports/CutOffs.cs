using Microsoft.Data.Sqlite;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Reports;

/// <summary>An offering's lowest admitted score in each selection group.</summary>
internal static class CutOffs
{
    private static readonly string WasOffered = $"{Status.Admitted:D}, {Status.Conditional:D}, {Status.Declined:D}";

    /// <summary>The applicant said no, did not answer, or has a place at a higher choice.</summary>
    private static readonly string SteppedAside =
        $"(other.answer = 0 OR other.struck_for IN ({StruckFor.NoAnswer:D}, {StruckFor.HigherChoice:D}))";

    /// <summary>
    /// Everyone who is not known to be ineligible was turned away, except in these cases:
    /// <list type="bullet">
    /// <item>They were offered the place, in any group.</item>
    /// <item>They were struck, and had stepped aside or had been offered a higher choice.</item>
    /// <item>Their application is late and still pending, so it took no part in the selection.</item>
    /// </list>
    /// Reserves are struck off when term starts, so an empty queue proves nothing. Someone who was turned away in a
    /// group where nobody was admitted counts against every group.
    /// </summary>
    private static readonly string Sql = $"""
        SELECT c.selection_group, c.score, EXISTS (
            SELECT 1 FROM applications a
            WHERE a.offering = c.offering
            AND a.selection_group NOT IN (
                SELECT selection_group FROM cutoffs WHERE offering = ?1 AND selection_group != c.selection_group)
            AND a.eligible IS NOT 0 AND a.status NOT IN ({WasOffered})
            AND NOT (a.late IS 1 AND a.status = {Status.Pending:D})
            AND NOT EXISTS (
                SELECT 1 FROM applications other
                WHERE other.applicant = a.applicant AND other.offering = a.offering
                AND (other.status IN ({WasOffered}) OR (a.status = {Status.Struck:D} AND {SteppedAside})))
            AND NOT (a.status = {Status.Struck:D} AND EXISTS (
                SELECT 1 FROM applications other CROSS JOIN offerings o ON o.key = other.offering
                WHERE other.applicant = a.applicant AND other.status IN ({WasOffered})
                AND other.priority < a.priority AND o.round = ?2)))
        FROM cutoffs c WHERE c.offering = ?1 ORDER BY c.selection_group
        """;

    public static List<LowestScore> Of(SqliteConnection db, Offering offering)
    {
        static LowestScore Read(SqlRow row) => new(row.Text(), row.NumberOrNull(), IsCutOff: row.Int() == 1);
        return db.Query(Sql, Read, offering.Key, offering.Round);
    }
}
