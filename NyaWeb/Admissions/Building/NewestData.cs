using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Building;

/// <summary>What a node remembers of the newest data that it has held. It is stored as JSON, and holds only ids.</summary>
/// <param name="Id">Null if the node has held no real data, or does not know which.</param>
/// <param name="Protected">The ids of those whom it protects. Null if the node does not know.</param>
/// <param name="TracedTo">The earlier snapshot in which every one of them has been looked for, if there is one.</param>
/// <param name="Aliases">The other ids that they were found under.</param>
/// <param name="RolledBack">The id of the snapshot that a rollback last took away.</param>
internal sealed record NewestData(
    int Format,
    string? Id,
    DateTimeOffset DataDate,
    IReadOnlyList<string>? Protected,
    string? TracedTo,
    IReadOnlyList<string> Aliases,
    string? RolledBack
)
{
    public const int Version = 1;

    /// <summary>Formats 1 and 2 know only when they were imported, so their data may be older than its date.</summary>
    public bool IsDateAssumed { get; init; }

    public static NewestData None { get; } = new(Version, null, DateTimeOffset.MinValue, [], null, [], null);

    /// <summary>
    /// For a node that has lost its record of the newest data. All that it knows is that the data was no newer than
    /// this time.
    /// </summary>
    public static NewestData Unknown(DateTimeOffset latest) => None with { DataDate = latest, Protected = null };

    /// <exception cref="SnapshotUnavailableException">The snapshot cannot be read.</exception>
    public static NewestData In(string path)
    {
        var id = SnapshotId.Of(path);
        return SnapshotFile.Read(path, db =>
        {
            var catalog = Catalog.Read(db);
            var aliases =
                catalog.Format < 2 ? [] : db.Query("SELECT id FROM protected_aliases", row => row.GetString(0));
            var tracedTo = catalog.Before is { IsTraced: true } before ? before.Id : null;
            return new NewestData(Version, id, catalog.DataDate!.Value, ProtectedIn(db), tracedTo, [.. aliases], null)
            {
                IsDateAssumed = catalog.IsDateAssumed,
            };
        });
    }

    public static List<string> ProtectedIn(SqliteConnection snapshot) =>
        [.. snapshot.Query("SELECT id FROM applicants WHERE identity_number IS NULL", row => row.GetString(0))];
}
