namespace NyaWeb.Audit.Reading;

/// <summary>
/// Tells which missing days an earlier release may have deleted, since its retention wrote no record. Each folder is
/// judged as on the day of its newest line, so an old archive gets no excuse from today's date.
/// </summary>
internal sealed class UnrecordedRetention(IReadOnlyList<ChainedFile> files, int retentionDays)
{
    private readonly int _recordsBegin = DayWhenRecordsBegin(files);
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

        // Retention deletes whole days. A folder with the days before and after should also have this day, unless
        // retention ran in that folder.
        var isPartlyHere = _folders.Exists(folder => Has(folder, other => other == day));
        var around = _folders.FindAll(folder => Has(folder, other => other < day) && Has(folder, other => other > day));
        return !isPartlyHere
            && _folders.Exists(folder => MayHaveRunIn(folder, day))
            && around.TrueForAll(folder => MayHaveRunIn(folder, day));
    }

    /// <summary>The first day of this release's files after which no earlier release has written, as after a downgrade.</summary>
    private static int DayWhenRecordsBegin(IReadOnlyList<ChainedFile> files)
    {
        var days = files.ToLookup(file => file.IsOfEarlierRelease, file => file.Day?.DayNumber);
        var lastOfEarlier = days[true].Max() ?? 0;
        return days[false].Where(day => day >= lastOfEarlier).Min() ?? int.MaxValue;
    }

    private bool MayHaveRunIn(List<ChainedFile> folder, DateOnly day)
    {
        var lastDay = folder.Max(file => file.Day?.DayNumber) ?? 0;
        var deletedOn = (long)day.DayNumber + retentionDays + 1;

        // If retention had run, it would also have deleted every older file that has its original name.
        var hasOlderFile = folder.Exists(file =>
            file.Day <= day && file.Path.EndsWith(".jsonl", StringComparison.Ordinal)
        );
        return deletedOn <= Math.Min(_recordsBegin, lastDay) && !hasOlderFile;
    }
}
