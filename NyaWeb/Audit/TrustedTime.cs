using NyaWeb.Settings;

namespace NyaWeb.Audit;

/// <summary>
/// A time that is known to have come: one that the clock showed, and has since gone on from for a whole day. A clock that
/// is wrong for under a day never gives such a time. It is kept as the dates of two empty files, which need no room.
/// </summary>
internal sealed class TrustedTime(string folder)
{
    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    /// <summary>A longer step is no sign that the clock has run on. It may have jumped from one wrong time to another.</summary>
    private static readonly TimeSpan LongestStep = TimeSpan.FromDays(3);

    private const string Seen = "seen";
    private const string Trusted = "trusted";

    /// <summary>The reading of the clock that is to be trusted next.</summary>
    private DateTime? _seen = DateOf(folder, Seen);

    /// <summary>Null until the clock has been watched for a day.</summary>
    public DateTime? Latest { get; private set; } = DateOf(folder, Trusted);

    public string Folder => folder;

    /// <summary>
    /// The clock's time or, if the clock has fallen behind, the last reading before that. A long step back that stays
    /// after the trusted time is taken to be the return from a wrong future.
    /// </summary>
    public DateTime NotBehind(DateTime now) =>
        _seen is { } seen && seen > now && (now < Latest || seen - now <= 2 * Day) ? seen : now;

    /// <summary>Takes note of the clock.</summary>
    /// <param name="lastWritten">Stands in for the last reading, if there has been none.</param>
    /// <returns>How far the clock has jumped since the last reading, or null if it has not.</returns>
    public TimeSpan? Watch(DateTime now, Func<DateTime?> lastWritten)
    {
        var seen = _seen ??= Set(Seen, lastWritten() ?? now);
        var step = NotBehind(now) - seen;
        if (step >= TimeSpan.Zero && step < Day)
        {
            return now < Latest ? now - seen : null;
        }

        var hasRunOn = step >= Day && step <= LongestStep;
        if (hasRunOn)
        {
            Latest = Set(Trusted, seen);
        }

        _seen = Set(Seen, now);
        return hasRunOn ? null : step;
    }

    private static DateTime? DateOf(string folder, string name) =>
        new FileInfo(Path.Combine(folder, name)) is { Exists: true } file ? file.LastWriteTimeUtc : null;

    private DateTime Set(string name, DateTime date)
    {
        // The file gets its date before it gets its name, so that a kill cannot leave the wrong one.
        var draft = Path.Combine(StorageFolder.CreatePrivate(folder), Path.GetRandomFileName());
        File.WriteAllBytes(draft, []);
        File.SetLastWriteTimeUtc(draft, date);
        File.Move(draft, Path.Combine(folder, name), overwrite: true);
        return date;
    }
}
