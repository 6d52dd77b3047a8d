using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.History;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Protections;

/// <summary>Every id that the node has seen protected. It only grows, is stored as JSON, and has nothing but ids and dates.</summary>
/// <param name="Protections">By applicant id.</param>
/// <param name="FirstDates">The date that each <see cref="ProtectionSource"/> or report had when the node first got it, by its id.</param>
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

    /// <summary>The id of the snapshot that a rollback last took away.</summary>
    public string? RolledBack { get; set; }

    /// <summary>Whether the last change of snapshot was a rollback.</summary>
    public bool IsJustRolledBack { get; set; }

    public bool IsWhole() => Format == Version && Protections.Values.All(entry => entry?.FutureDates is not null);

    public DateTimeOffset LatestDate() =>
        FirstDates.Values.Concat(Protections.Values.Select(entry => entry.Date)).DefaultIfEmpty().Max();

    /// <summary>A file that the node has had before keeps its first date, whatever it says now.</summary>
    public DateTimeOffset DateOf(string fileId, DateTimeOffset claimed) =>
        Earlier(claimed, FirstDates.GetValueOrDefault(fileId, claimed));

    /// <summary>Dates the <c>applicants.csv</c> that is being imported.</summary>
    /// <param name="exportId">An earlier release knew an export by this id only.</param>
    /// <param name="isVouchedFor">Whether the operator has said that it is the latest, so that it needs no flag tomorrow.</param>
    public ProtectionSource Date(SourceFile file, string exportId, DateTimeOffset now, bool isVouchedFor)
    {
        if (isVouchedFor && file.Modified > LatestDate())
        {
            FirstDates.Remove(file.ContentId);
            FirstDates.Remove(exportId);
        }

        foreach (var part in file.Parts)
        {
            FirstDates[part.ContentId] = DateOf(part.ContentId, Earlier(part.Modified, now));
        }

        var isNew = !FirstDates.ContainsKey(file.ContentId) && !FirstDates.ContainsKey(exportId);
        var date = DateOf(file.ContentId, DateOf(exportId, Earlier(file.Modified, now)));
        var written = file.Modified < HistoryDates.Earliest ? now : file.Modified;
        return new(file.ContentId, date) { ProtectsUpTo = isNew ? Later(written, LatestDate()) : written };
    }

    /// <summary>Enters a snapshot's protections, given its catalog with ids. Demo data has none that matter.</summary>
    public void Enter(SqliteConnection snapshot, Catalog catalog, DateTimeOffset? now = null)
    {
        if (catalog.IsDemo)
        {
            return;
        }

        var aliases = snapshot.Texts("SELECT id FROM protected_aliases");
        var ids = snapshot
            .Texts("SELECT id FROM applicants WHERE identity_number IS NULL")
            .Except(catalog.HiddenByOperator);
        var file = catalog.ProtectionSource;
        FirstDates[file.Id!] = DateOf(file.Id!, file.Date);

        var entry = new Protection(file.ProtectsUpTo).NoLaterThan(Later(LatestDate(), now));
        Enter(aliases, entry with { IsAlias = true });
        Enter(ids, entry with { TracedTo = catalog.Before is { IsSearched: true } before ? before.Id : null });
    }

    /// <summary>An entry gives way only to a later one or, at the same date, to one that tells more.</summary>
    public void Enter(IEnumerable<string> ids, Protection entry)
    {
        foreach (var id in ids)
        {
            Protection[] both = [entry, Protections.GetValueOrDefault(id, entry)];
            var best = both.MaxBy(one => (one.Date, !one.IsAlias, one.TracedTo is not null))!;
            var later = both.SelectMany(one => one.FutureDates).Where(date => date > best.Date);
            Protections[id] = best with { FutureDates = [.. later.Distinct()] };
        }
    }

    /// <summary>
    /// Leaves no date later than now. A file from the future gets the earliest date that it can have had, since a later one
    /// could make it lift another node's protections.
    /// </summary>
    public void BringBack(DateTimeOffset now)
    {
        var lastInThePast = FirstDates.Values.Where(date => date <= now).Append(DateTimeOffset.UnixEpoch).Max();
        foreach (var (id, date) in FirstDates.ToList())
        {
            FirstDates[id] = date > now ? lastInThePast.AddMilliseconds(1) : date;
        }

        foreach (var (id, entry) in Protections.ToList())
        {
            Protections[id] = entry.NoLaterThan(now);
        }
    }

    public static DateTimeOffset Earlier(DateTimeOffset one, DateTimeOffset other) => other < one ? other : one;

    private static DateTimeOffset Later(DateTimeOffset one, DateTimeOffset? other) => other > one ? other.Value : one;
}
