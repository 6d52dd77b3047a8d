namespace NyaWeb.Audit.Reading;

/// <summary>
/// Tells which missing days retention may have deleted without a record of it. Earlier releases wrote no such record,
/// and a record is itself deleted in time. Each folder is judged as on the day of its newest line, so an old archive
/// gets no excuse from today's date.
/// </summary>
internal sealed class UnrecordedRetention(IReadOnlyList<ChainedFile> files, int retentionDays)
{
    private readonly long _firstDayWithRecords = files
        .Where(file => file.PreviousDay is not null)
        .Min(file => file.Day?.DayNumber)
        ?? int.MaxValue;
    private readonly List<List<ChainedFile>> _folders =
    [
        .. files
            .Where(file => !file.IsDeleted)
            .GroupBy(file => Path.GetDirectoryName(file.Path), (_, inFolder) => inFolder.ToList()),
    ];

    public bool MayHaveTaken(string chain, DateOnly day)
    {
        bool Has(List<ChainedFile> folder, Predicate<DateOnly?> isDay) =>
            folder.Exists(file => file.Chain == chain && isDay(file.Day));

        // Retention takes whole days. And a folder with the days on both sides should have this one, unless it ran there.
        var isPartlyHere = _folders.Exists(folder => Has(folder, other => other == day));
        var around = _folders.FindAll(folder => Has(folder, other => other < day) && Has(folder, other => other > day));
        return !isPartlyHere
            && _folders.Exists(folder => MayHaveRunIn(folder, day))
            && around.TrueForAll(folder => MayHaveRunIn(folder, day));
    }

    private bool MayHaveRunIn(List<ChainedFile> folder, DateOnly day)
    {
        long lastDay = folder.Max(file => file.Day?.DayNumber) ?? 0;
        var deletedOn = (long)day.DayNumber + retentionDays + 1;
        var hasNoRecord = deletedOn < lastDay - retentionDays || deletedOn <= Math.Min(_firstDayWithRecords, lastDay);

        // It would have taken every older file that has not been renamed.
        var hasOlderFile = folder.Exists(file =>
            file.Day <= day && file.Path.EndsWith(".jsonl", StringComparison.Ordinal)
        );
        return hasNoRecord && !hasOlderFile;
    }
}
