using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Building;

/// <param name="Date">Of the latest data that protected the id.</param>
/// <param name="TracedTo">An earlier snapshot in which this person has been looked for under other ids.</param>
/// <param name="IsAlias">Whether this is such another id, of someone who has an entry of their own.</param>
internal sealed record Protection(DateTimeOffset Date, string? TracedTo = null, bool IsAlias = false);

/// <summary>Every id that the node has seen protected. It only grows, is stored as JSON, and has nothing but ids and dates.</summary>
/// <param name="Protections">By applicant id.</param>
/// <param name="FirstDates">The date that each <see cref="ApplicantsFile"/> had when the node first got it, by its id.</param>
internal sealed record Ledger(
    int Format,
    Dictionary<string, Protection> Protections,
    Dictionary<string, DateTimeOffset> FirstDates
)
{
    public const int Version = 1;

    /// <summary>How far the clock of the node that built a snapshot may be ahead of ours.</summary>
    public static readonly TimeSpan Skew = TimeSpan.FromMinutes(5);

    /// <summary>Set if the ledger has been lost. Protections from data up to that date may be missing.</summary>
    public DateTimeOffset? LostUpTo { get; set; }

    /// <summary>When dates in the future were first found, if they have not yet been stored as brought back.</summary>
    public DateTimeOffset? BroughtBackTo { get; set; }

    /// <summary>The id of the snapshot that a rollback last took away.</summary>
    public string? RolledBack { get; set; }

    /// <summary>Whether the last change of snapshot was a rollback.</summary>
    public bool IsJustRolledBack { get; set; }

    public static Ledger Empty() => new(Version, [], []);

    public static List<string> ProtectedIn(SqliteConnection snapshot) =>
        [.. snapshot.Query("SELECT id FROM applicants WHERE identity_number IS NULL", row => row.GetString(0))];

    public DateTimeOffset LatestDate() =>
        FirstDates.Values.Concat(Protections.Values.Select(entry => entry.Date)).DefaultIfEmpty().Max();

    /// <summary>A file that the node has had before keeps its first date, whatever it says now.</summary>
    public DateTimeOffset DateOf(string fileId, DateTimeOffset claimed) =>
        FirstDates.TryGetValue(fileId, out var first) && first < claimed ? first : claimed;

    /// <summary>Enters a snapshot's protections. Demo data has none that matter.</summary>
    /// <param name="present">No protection gets a later date than this.</param>
    /// <exception cref="SnapshotUnavailableException">It cannot be read.</exception>
    public void Enter(string path, DateTimeOffset? present = null) => SnapshotFile.Read(path, db =>
        {
            var catalog = Catalog.Read(db);
            if (catalog.IsDemo)
            {
                return false;
            }

            var file = catalog.ApplicantsFile;
            var fileId = file.Id ?? SnapshotId.Of(path);
            var own = FirstDates[fileId] = DateOf(fileId, file.Date);

            // Dates that have just been brought back may be later than data that came after them.
            var upTo = new[] { file.ProtectsUpTo, present }.Min();
            var date = new[] { own, upTo, BroughtBackTo }.Max()!.Value;
            var tracedTo = catalog.Before is { IsTraced: true } before ? before.Id : null;
            var aliases =
                catalog.Format < 2 ? [] : db.Query("SELECT id FROM protected_aliases", row => row.GetString(0));
            Enter(aliases, new Protection(date, IsAlias: true));
            Enter(ProtectedIn(db), new Protection(date, tracedTo));
            return true;
        });

    /// <summary>An entry gives way only to a later one or, at the same date, to one that tells more.</summary>
    public void Enter(IEnumerable<string> ids, Protection entry)
    {
        static (DateTimeOffset, bool, bool) Weight(Protection one) =>
            (one.Date, !one.IsAlias, one.TracedTo is not null);

        foreach (var id in ids)
        {
            if (!Protections.TryGetValue(id, out var known) || Weight(entry).CompareTo(Weight(known)) >= 0)
            {
                Protections[id] = entry;
            }
        }
    }

    /// <summary>Notes the first time that dates are found in the future. True if that is now.</summary>
    public bool NoteFutureDates(DateTimeOffset now)
    {
        var hasAny = new[] { LatestDate(), LostUpTo }.Max() > now + Skew;
        var isNew = hasAny && !(BroughtBackTo <= now);
        BroughtBackTo = isNew ? now : (hasAny ? BroughtBackTo : null);
        return isNew;
    }

    /// <summary>Brings the dates in the future back to the time when they were found.</summary>
    public void BringBack()
    {
        if (BroughtBackTo is not { } present)
        {
            return;
        }

        foreach (var (id, entry) in Protections.Where(pair => pair.Value.Date > present).ToList())
        {
            Protections[id] = entry with { Date = present };
        }

        foreach (var (id, _) in FirstDates.Where(pair => pair.Value > present).ToList())
        {
            FirstDates[id] = present;
        }

        LostUpTo = LostUpTo > present ? present : LostUpTo;
    }
}
