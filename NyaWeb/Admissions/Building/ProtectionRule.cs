using System.Text.Json;
using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Building;

/// <summary>
/// Only newer data may lift a protection: a node shows nobody whom the newest data that it has held protects.
/// Older data is taken only if every protected applicant can be accounted for in it.
/// </summary>
/// <remarks>
/// Of a protected applicant only the id is stored, and older data may have her under another id. So finding her id
/// is not always possible, and not finding it proves nothing.
/// </remarks>
internal sealed class ProtectionRule(SnapshotStore snapshots)
{
    private const string Listed = "(SELECT value FROM json_each(?1))";

    public NewestData Newest { get; } = new NewestDataNote(snapshots).Read();

    /// <summary>The ids in a snapshot that must be protected before it is served. None, if its data is the newest.</summary>
    /// <returns>Null if it may also name someone else who is protected.</returns>
    public List<string>? ToProtectIn(string path)
    {
        var catalog = SnapshotFile.Read(path, Catalog.Read);
        var id = SnapshotId.Of(path);
        if (catalog.IsDemo || id == Newest.Id)
        {
            return [];
        }

        if (catalog.DataDate > Newest.DataDate)
        {
            // Formats 1 and 2 are dated by their import, which does not show that their data is newer.
            return catalog.IsDateAssumed ? NamedIn(path, [.. Newest.Protected ?? [], .. Newest.Aliases]) : [];
        }

        var toProtect = NamedIn(path, ProtectedSince(catalog.DataDate!.Value));
        var isAccountedFor = id == Newest.TracedTo || ProtectsTheSameIds(path) || NamesNobodyElse(path, toProtect);
        return isAccountedFor ? toProtect : null;
    }

    /// <summary>
    /// The ids that a snapshot uses for those who are protected in the current one. A rollback keeps them protected,
    /// whatever the dates.
    /// </summary>
    public List<string> ProtectedNowIn(string path)
    {
        try
        {
            var current = NewestData.In(snapshots.Path);
            return NamedIn(path, [.. current.Protected!, .. current.Aliases]);
        }
        catch (SnapshotUnavailableException)
        {
            return [];
        }
    }

    /// <summary>Why <see cref="ToProtectIn"/> gave null.</summary>
    public string WhyUnsure() =>
        Newest.Protected is null
            ? "The snapshot or admissions/newest.json is missing or damaged, so NyaWeb cannot tell whether this data lifts a protection."
            : $"This node has had data from {Newest.DataDate:u}, and this data is no newer. It may name a protected applicant under another id.";

    /// <summary>What the node is to remember once it has taken the snapshot.</summary>
    /// <param name="isVouchedFor">Whether the operator has said that it may lift protections.</param>
    public NewestData After(string path, SnapshotDiff change, bool isVouchedFor)
    {
        var catalog = change.After.Catalog;
        var note = Newest with { RolledBack = RolledBackAfterTaking(catalog) };
        var isNewer = catalog.DataDate >= Newest.DataDate || (isVouchedFor && Newest.Protected is null);
        if (catalog.IsDemo || (!isNewer && catalog.Id != Newest.Id))
        {
            return note;
        }

        var date = isNewer ? catalog.DataDate!.Value : Newest.DataDate;

        // Importing the same data again keeps the previous snapshot, so what is known about that snapshot still holds.
        var isRepeat = catalog.Id == Newest.Id && change.IsSameData;
        return (isRepeat ? note : NewestData.In(path)) with { DataDate = date, RolledBack = note.RolledBack };
    }

    /// <summary>
    /// Like <see cref="After"/>, but for CSV files. The first import after an upgrade becomes the newest data, even if
    /// its files are older than the earlier release's last import.
    /// </summary>
    public NewestData AfterImport(string path, SnapshotDiff change, bool isVouchedFor)
    {
        var catalog = change.After.Catalog;
        if (!Newest.IsDateAssumed || catalog.IsDemo || change.IsSameData || catalog.DataDate >= Newest.DataDate)
        {
            return After(path, change, isVouchedFor);
        }

        return NewestData.In(path) with
        {
            DataDate = Newest.DataDate,
            IsDateAssumed = true,
            RolledBack = RolledBackAfterTaking(catalog),
        };
    }

    /// <summary>An export that was rolled back is no longer refused once the operator has forced it in.</summary>
    private string? RolledBackAfterTaking(Catalog taken) => Newest.RolledBack == taken.Id ? null : Newest.RolledBack;

    /// <summary>
    /// Includes those who are protected in a kept snapshot, since the newest data may no longer list them at all.
    /// </summary>
    private IEnumerable<string> ProtectedSince(DateTimeOffset date)
    {
        List<string> IfLater(SqliteConnection db) =>
            Catalog.Read(db) is { IsDemo: false } kept && kept.DataDate > date ? NewestData.ProtectedIn(db) : [];

        var inKept = snapshots.AllPaths.SelectMany(path => ReadIfPossible(path, IfLater) ?? []);
        return [.. Newest.Protected ?? [], .. Newest.Aliases, .. inKept];
    }

    /// <summary>Also returns any other id that has the same identity number.</summary>
    private static List<string> NamedIn(string path, IEnumerable<string> ids)
    {
        const string Sql =
            $"SELECT id FROM applicants WHERE identity_number IN (SELECT identity_number FROM applicants WHERE id IN {Listed})";
        return SnapshotFile.Read(path, db =>
            db.Query(Sql, row => row.GetString(0), JsonSerializer.Serialize(ids)).ToList()
        );
    }

    private bool ProtectsTheSameIds(string path) =>
        Newest.Protected is { } ids && !ids.Except(SnapshotFile.Read(path, NewestData.ProtectedIn)).Any();

    /// <summary>Anyone whom the current snapshot names is known not to be protected, even if their id has changed.</summary>
    private bool NamesNobodyElse(string path, List<string> toProtect)
    {
        const string Sql = $"""
            SELECT EXISTS (
                SELECT 1 FROM older.applicants other
                WHERE other.identity_number NOT NULL AND other.id NOT IN {Listed}
                AND NOT EXISTS (SELECT 1 FROM main.applicants WHERE identity_number = other.identity_number))
            """;
        return ReadIfPossible(snapshots.Path, db =>
        {
            db.Execute("ATTACH ?1 AS older", path);
            return !Catalog.Read(db).IsDemo && db.Number(Sql, JsonSerializer.Serialize(toProtect)) == 0;
        });
    }

    private static T? ReadIfPossible<T>(string path, Func<SqliteConnection, T> read)
    {
        try
        {
            return SnapshotFile.Read(path, read);
        }
        catch (SnapshotUnavailableException)
        {
            return default;
        }
    }
}
