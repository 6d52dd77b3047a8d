using NyaWeb.Audit.Events;

namespace NyaWeb.Audit;

/// <summary>Deletes the audit files that are past their time. Those that the operator has renamed or packed are left alone.</summary>
internal sealed partial class Retention(string folder, int days, ILogger log)
{
    private const int MaxInOneRecord = 100;

    /// <summary>Nothing is deleted that could not be recorded first, since the verifier would take that for tampering.</summary>
    /// <param name="today">A day that is known to have come.</param>
    /// <param name="record">Writes an audit line.</param>
    public void Run(DateTime today, Action<RetentionRan> record)
    {
        // The day in the name counts too, since a copy or a restore can give a file any date.
        var limit = LimitOn(today);
        var expired = LastWrittenBefore(limit, folder, "audit-*.jsonl")
            .Where(file => AuditFile.DayOf(file.Name) is not { } day || day < DateOnly.FromDateTime(limit))
            .ToList();
        Record(expired, record);
        expired.ForEach(Delete);

        foreach (var lists in UnneededLists(today).Chunk(MaxInOneRecord))
        {
            record(new(days) { Lists = lists.Select(list => list.Name).ToList() });
            Array.ForEach(lists, Delete);
        }
    }

    /// <summary>The files may hold records of earlier deletions. Those are written again, so that no deletion is forgotten.</summary>
    private void Record(List<FileInfo> expired, Action<RetentionRan> record)
    {
        foreach (var files in expired.Select(file => DeletedFile.Describing(file.FullName)).Chunk(MaxInOneRecord))
        {
            record(new(days) { Files = files });
        }

        var earlier = expired.SelectMany(file => DeletedFile.RecordedIn(file.FullName)).Distinct();
        foreach (var files in earlier.Chunk(MaxInOneRecord))
        {
            record(new(days) { DeletedEarlier = files });
        }
    }

    /// <summary>
    /// A list's file time is its last use. So a list that is older than the oldest audit file is no longer needed.
    /// </summary>
    private List<FileInfo> UnneededLists(DateTime today)
    {
        var kept = Directory.Exists(folder) ? Directory.GetFiles(folder, "*.jsonl*") : [];
        var firstDays = kept.Select(path => AuditFile.DayOf(path)?.ToDateTime(TimeOnly.MinValue) ?? DateTime.UnixEpoch);

        // The margin is for a list that was stored just before midnight, and its line just after.
        var limit = firstDays.Append(LimitOn(today)).Min().AddDays(-2);
        return LastWrittenBefore(limit, new AuditListStore(folder).Folder, "*");
    }

    private DateTime LimitOn(DateTime today) => today.AddDays(-Math.Min(days, (today - DateTime.UnixEpoch).Days));

    private static List<FileInfo> LastWrittenBefore(DateTime limit, string path, string pattern)
    {
        var files = Directory.Exists(path) ? new DirectoryInfo(path).GetFiles(pattern) : [];
        return
        [
            .. files.Where(file => file.LastWriteTimeUtc < limit).OrderBy(file => file.Name, StringComparer.Ordinal),
        ];
    }

    private void Delete(FileInfo file)
    {
        try
        {
            file.Delete();
        }
        catch (Exception e) when (AuditFile.IsDiskFault(e))
        {
            LogNotDeleted("deleted", e.Message);
        }
    }

    [LoggerMessage(LogLevel.Warning, "An audit file is past its retention, but was not {Done}: {Problem}")]
    private partial void LogNotDeleted(string done, string problem);
}
