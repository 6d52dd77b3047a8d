namespace NyaWeb.Audit.Reading;

/// <summary>
/// Tells which missing days retention may have deleted without a record of it. Earlier releases wrote no such record,
/// and a record is itself deleted in time. It goes by the newest line and not by the clock, so that an old archive
/// is judged as on its last day.
/// </summary>
internal sealed class UnrecordedRetention(IReadOnlyList<ChainedFile> files, int retentionDays)
{
    private readonly long _lastDay = files.Max(file => file.Day?.DayNumber) ?? 0;
    private readonly long _firstDayWithRecords = files
        .Where(file => file.PreviousDay is not null)
        .Min(file => file.Day?.DayNumber)
        ?? int.MaxValue;

    public bool MayHaveTaken(string chain, DateOnly day)
    {
        var deletedOn = (long)day.DayNumber + retentionDays + 1;
        var hasNoRecord = deletedOn < _lastDay - retentionDays || deletedOn <= Math.Min(_firstDayWithRecords, _lastDay);

        // Retention takes whole files, and every old file that has its own name.
        var present = files.Where(file => !file.IsDeleted);
        var isContradicted = present.Any(file =>
            (file.Chain == chain && file.Day == day)
            || (file.Day <= day && file.Path.EndsWith(".jsonl", StringComparison.Ordinal))
        );
        return hasNoRecord && !isContradicted;
    }
}
