using System.Text.Json;
using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Protections;

/// <summary>An id is hidden in all data that is not newer than its entry in the <see cref="Ledger"/>.</summary>
/// <remarks>
/// Older data may have a protected applicant under another id. So it is taken only if everyone who has been protected
/// since can be accounted for in it.
/// </remarks>
internal sealed class ProtectionRule(SnapshotStore snapshots, Ledger ledger, DateTimeOffset now)
{
    private const string Listed = "(SELECT value FROM json_each(?1))";

    /// <summary>The ids in a snapshot that must be protected before it is served.</summary>
    /// <param name="keepsCurrent">Whether all who are protected in the current snapshot stay so, whatever the dates.</param>
    /// <returns>Null if it may also name someone else who is protected.</returns>
    public List<string>? ToProtectIn(string path, bool keepsCurrent = false) => SnapshotFile.Read(path, db =>
        {
            var catalog = SnapshotId.CatalogWithIds(db);
            if (catalog.IsDemo)
            {
                return [];
            }

            var file = catalog.ProtectionSource;
            var date = ledger.DateOf(file.Id!, file.Date);
            if (keepsCurrent && snapshots.Catalog.ProtectionSource is { Id: { } currentId } current)
            {
                date = new[] { date, ledger.DateOf(currentId, current.Date) }.Min();
            }

            var since = ledger.Protections.Where(entry => entry.Value.HoldsAgainst(date, file.ProtectsUpTo, now));
            var notSearchedFor = since.Where(entry => !entry.Value.IsAlias && entry.Value.TracedTo != catalog.Id);

            // Data whose date is only assumed is newer than no entry.
            var toProtect = NamedIn(db, (file.IsDateAssumed ? ledger.Protections : since).Select(entry => entry.Key));
            var hasAll = SnapshotFile.HasAll(db, notSearchedFor.Select(entry => entry.Key));
            var mayBeForgotten = date <= ledger.LostUpTo;
            return !mayBeForgotten && (hasAll || NamesNobodyElse(db, catalog, toProtect)) ? toProtect : null;
        });

    /// <summary>Why <see cref="ToProtectIn"/> gave null.</summary>
    public string WhyUnsure() =>
        ledger.LostUpTo is not null
            ? "The ledger admissions/protections.json has been missing or damaged, so NyaWeb cannot tell whether this data lifts a protection."
            : $"This node has had data from {ledger.LatestDate():u}, and this data is no newer. It may name a protected applicant under another id.";

    /// <summary>Also returns any other id that has the same identity number.</summary>
    private static List<string> NamedIn(SqliteConnection db, IEnumerable<string> ids)
    {
        const string Numbers = $"SELECT identity_number FROM applicants WHERE id IN {Listed}";
        const string Sql = $"SELECT id FROM applicants WHERE identity_number IN ({Numbers})";
        return db.Texts(Sql, JsonSerializer.Serialize(ids));
    }

    /// <summary>Anyone whom the current snapshot names is known not to be protected, even if their id has changed.</summary>
    private bool NamesNobodyElse(SqliteConnection db, Catalog catalog, List<string> toProtect)
    {
        if (snapshots.CatalogIfWhole() is not { IsDemo: false } current)
        {
            return false;
        }

        // A faulty number does not tell people apart by itself, so the names must be the same too.
        const string NotByFaultyNumber = """
            AND ((other.faulty_number, other.given_name, other.family_name) IN (
                SELECT faulty_number, given_name, family_name FROM served_applicants WHERE faulty_number NOT NULL)) IS NOT TRUE
            """;
        var hasFaultyNumbers = current.IsFromReports && catalog.IsFromReports;
        var sql = $"""
            SELECT other.id FROM applicants other WHERE other.identity_number NOT NULL AND other.id NOT IN {Listed}
            AND NOT EXISTS (SELECT 1 FROM served_applicants WHERE identity_number = other.identity_number)
            {(hasFaultyNumbers ? NotByFaultyNumber : "")} LIMIT 1
            """;
        SnapshotFile.Attach(db, snapshots.Path, "served");
        return db.Texts(sql, JsonSerializer.Serialize(toProtect.Concat(current.HiddenByOperator))) is [];
    }
}
