namespace NyaWeb.Audit.Reading;

/// <summary>
/// Earlier releases deleted expired audit files without recording it. So a missing day may be their work, and not
/// tampering. This class tells whether that is possible.
/// </summary>
/// <remarks>
/// A day counts as expired only if it had expired when its folder got its newest line. Going by today's date would
/// excuse any gap in an archive that is old enough.
/// </remarks>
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

        // A process of this release records its deletions. An earlier release can have deleted its files only after a
        // downgrade, which leaves files of its own.
        var isOfThisRelease = files.Any(file => file.Chain == chain && !file.IsOfEarlierRelease);
        if (isOfThisRelease && !files.Any(file => file.IsOfEarlierRelease && file.Day >= day))
        {
            return false;
        }

        // Retention deletes all of a day's files at once. If one of them is left, it did not delete the others.
        var isPartlyHere = _folders.Exists(folder => Has(folder, other => other == day));

        // A folder that has both earlier and later days has had this day too. Each such folder needs the excuse.
        var around = _folders.FindAll(folder => Has(folder, other => other < day) && Has(folder, other => other > day));
        return !isPartlyHere
            && _folders.Exists(folder => MayHaveRunIn(folder, day))
            && around.TrueForAll(folder => MayHaveRunIn(folder, day));
    }

    /// <summary>
    /// The day since which every deletion has been recorded: the first day of this release's files. If an earlier release
    /// has run again since, after a downgrade, it is the first day after that release's last.
    /// </summary>
    private static int DayWhenRecordsBegin(IReadOnlyList<ChainedFile> files)
    {
        var days = files.ToLookup(file => file.IsOfEarlierRelease, file => file.Day?.DayNumber);
        var lastOfEarlier = days[true].Max() ?? 0;
        return days[false].Where(day => day >= lastOfEarlier).Min() ?? int.MaxValue;
    }

    /// <summary>Whether an earlier release can have deleted the day's files from this folder.</summary>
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
