using Microsoft.Data.Sqlite;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Reports;

/// <summary>What the export tells about one university's round as a whole.</summary>
/// <param name="HasResults">Whether a selection has given anyone a place or a queue.</param>
/// <param name="HasAnswers">If it has none, nobody can be said not to have answered.</param>
/// <param name="LacksEligibility">Whether the export calls nobody eligible, and does not say of everyone that they are not.</param>
internal sealed record RoundFacts(bool HasResults, bool HasAnswers, bool LacksEligibility)
{
    public static RoundFacts Read(SqliteConnection db, string university, string round)
    {
        bool Any(string condition)
        {
            const string InRound = """
                SELECT 1 FROM offerings o CROSS JOIN applications a ON a.offering = o.key WHERE o.university = ?1 AND o.round = ?2
                """;
            return db.Number($"SELECT EXISTS ({InRound} AND {condition})", university, round) == 1;
        }

        return new RoundFacts(
            Any(Statuses.IsSelectedInSql),
            Any("a.answer NOT NULL"),
            !Any("a.eligible") && Any("a.eligible IS NULL")
        );
    }
}
