using NyaWeb.Admissions.History;
using NyaWeb.Admissions.Snapshots;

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

    public DateTimeOffset LatestDate() =>
        FirstDates.Values.Concat(Protections.Values.Select(entry => entry.Date)).DefaultIfEmpty().Max();

    /// <summary>A file that the node has had before keeps its first date, whatever it says now.</summary>
    public DateTimeOffset DateOf(string fileId, DateTimeOffset claimed) =>
        Earlier(claimed, FirstDates.GetValueOrDefault(fileId, claimed));

    /// <summary>Dates the <c>applicants.csv</c> that is being imported.</summary>
    /// <param name="exportId">An earlier release knew an export by this id only.</param>
    public ApplicantsFile Date(string fileId, string exportId, DateTimeOffset modified, DateTimeOffset now)
    {
        var isNew = !FirstDates.ContainsKey(fileId) && !FirstDates.ContainsKey(exportId);
        var date = DateOf(fileId, DateOf(exportId, Earlier(modified, now)));
        var written = modified < HistoryDates.Earliest ? now : modified;
        return new(fileId, date) { ProtectsUpTo = isNew && LatestDate() > written ? LatestDate() : written };
    }

    /// <summary>The operator has said that this export is the latest, so it needs no flag tomorrow.</summary>
    public void TrustAsLatest(string fileId, string exportId, DateTimeOffset modified)
    {
        LostUpTo = null;
        if (modified > LatestDate())
        {
            FirstDates.Remove(fileId);
            FirstDates.Remove(exportId);
        }
    }

    /// <summary>Enters the snapshot that the node is about to serve.</summary>
    public void Take(string path, DateTimeOffset now)
    {
        Enter(path, present: now > LatestDate() ? now : LatestDate());
        RolledBack = RolledBack == SnapshotId.Of(path) ? null : RolledBack;
        (BroughtBackTo, IsJustRolledBack) = (null, false);
    }

    /// <summary>Enters a snapshot's protections, none with a later date than the present. Demo data has none that matter.</summary>
    /// <exception cref="SnapshotUnavailableException">It cannot be read.</exception>
    public void Enter(string path, DateTimeOffset? present = null)
    {
        var catalog = SnapshotFile.Read(path, Catalog.Read);
        if (catalog.IsDemo)
        {
            return;
        }

        var aliases = catalog.Format < 2 ? [] : SnapshotFile.Texts(path, "SELECT id FROM protected_aliases");
        var ids = SnapshotFile.Texts(path, "SELECT id FROM applicants WHERE identity_number IS NULL");
        var (file, fileId) = (catalog.ApplicantsFile, catalog.ApplicantsFile.Id ?? SnapshotId.Of(path));
        FirstDates[fileId] = DateOf(fileId, file.Date);

        // Dates that have just been brought back may be later than data that came after them.
        var date = new[] { FirstDates[fileId], Earlier(file.ProtectsUpTo, present), BroughtBackTo }.Max()!.Value;
        Enter(aliases, new Protection(date, IsAlias: true));
        Enter(ids, new Protection(date, catalog.Before is { IsTraced: true } before ? before.Id : null));
    }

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

    /// <summary>
    /// The ledger with no date later than <see cref="BroughtBackTo"/>. A file from the future gets the earliest date that it
    /// can have had, since a later one could make it lift another node's protections.
    /// </summary>
    public Ledger BroughtBack()
    {
        var sane = FirstDates.Values.Where(date => date == Back(date));
        var earliest = sane.DefaultIfEmpty(DateTimeOffset.UnixEpoch).Max().AddMilliseconds(1);
        return this with
        {
            Protections = Protections.ToDictionary(
                one => one.Key,
                one => one.Value with { Date = Back(one.Value.Date) }
            ),
            FirstDates = FirstDates.ToDictionary(
                one => one.Key,
                one => one.Value == Back(one.Value) ? one.Value : earliest
            ),
            LostUpTo = LostUpTo is { } lost ? Back(lost) : null,
        };
    }

    private DateTimeOffset Back(DateTimeOffset date) => Earlier(date, BroughtBackTo);

    private static DateTimeOffset Earlier(DateTimeOffset date, DateTimeOffset? other) =>
        other < date ? other.Value : date;
}
