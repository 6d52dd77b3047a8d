using System.Text.Json;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Protections;

/// <summary>
/// The ledger dates a folder by its newest report. But someone who leaves the report that protected them may still be in
/// last year's, which cannot know whether the protection has ended. So each person is also judged by their own reports.
/// </summary>
internal sealed class OldReportRule(SnapshotStore snapshots, Ledger ledger, DateTimeOffset now)
{
    /// <summary>Those in the ledger whom the site shows. Their protection has been lifted already.</summary>
    private readonly List<string> _lifted = SnapshotFile.ReadOrNull(snapshots.Path, db =>
        db.Texts(
            "SELECT id FROM applicants WHERE NOT protected AND id IN (SELECT value FROM json_each(?1))",
            JsonSerializer.Serialize(ledger.Protections.Keys)
        )
    ) ?? [];

    /// <summary>A report that the node has had keeps its first date. It is cut to milliseconds, as a protection's date is.</summary>
    public DateTimeOffset DateOf(SourceFile report)
    {
        var date = ledger.DateOf(report.ContentId, Ledger.Earlier(report.Modified, now));
        return DateTimeOffset.FromUnixTimeMilliseconds(date.ToUnixTimeMilliseconds());
    }

    /// <summary>Whether data of this date is too old to name the person.</summary>
    public bool Hides(string id, DateTimeOffset date) =>
        ledger.Protections.TryGetValue(id, out var entry)
        && entry.HoldsAgainst(date, date, now)
        && !_lifted.Contains(id);
}
