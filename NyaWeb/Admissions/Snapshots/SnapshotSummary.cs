using Microsoft.Data.Sqlite;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Snapshots;

/// <summary>A snapshot in figures.</summary>
/// <param name="Applications">By the round's code, oldest first.</param>
internal sealed record SnapshotSummary(
    Catalog Catalog,
    int Applicants,
    int Protected,
    int Offerings,
    int Merits,
    int Documents,
    IReadOnlyList<(string Round, int Count)> Applications
)
{
    public static SnapshotSummary Of(string path) => SnapshotFile.Read(path, Read);

    /// <summary>Null for a round that is not listed.</summary>
    public int? ApplicationsIn(string round) =>
        Applications
            .Where(listed => listed.Round.Equals(round, StringComparison.OrdinalIgnoreCase))
            .Select(listed => (int?)listed.Count)
            .FirstOrDefault();

    private static SnapshotSummary Read(SqliteConnection db)
    {
        var catalog = Catalog.Read(db);
        var counts = db.Query("SELECT code, applications FROM rounds", row => (row.Text(), row.Int())).ToDictionary();
        return new SnapshotSummary(
            catalog,
            db.Number("SELECT count(*) FROM applicants"),
            db.Number("SELECT count(*) FROM applicants WHERE identity_number IS NULL"),
            db.Number("SELECT count(*) FROM offerings"),
            db.Number("SELECT count(*) FROM merits"),
            db.Number("SELECT count(*) FROM documents"),
            [.. catalog.Rounds.Select(round => (round.Code, counts.GetValueOrDefault(round.Code)))]
        );
    }
}
