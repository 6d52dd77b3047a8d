using Microsoft.Data.Sqlite;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.History;

/// <summary>
/// Dates the steps of a draft's history, of which each import with new data is one. A step has the date of its files. If
/// that cannot be right, the time of the import stands in for it until the files are corrected.
/// </summary>
/// <param name="filesDate">As the files have it, even if that is in the future.</param>
internal sealed class HistoryDates(SqliteConnection db, DateTimeOffset filesDate, DateTimeOffset now)
{
    /// <summary>A file that has lost its date gets 1970 or 1980.</summary>
    public static readonly DateTimeOffset Earliest = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <summary>How far the clock of the machine that wrote the files may be ahead of ours.</summary>
    private static readonly TimeSpan Skew = TimeSpan.FromHours(1);

    private readonly long _date = (filesDate < now ? filesDate : now).ToUnixTimeMilliseconds();
    private readonly long _now = now.ToUnixTimeMilliseconds();

    private int LastStep => db.Number("SELECT max(key) FROM main.history_dates");

    /// <summary>New data must be later than all the data before it.</summary>
    private bool CanBeRight =>
        filesDate >= Earliest
        && filesDate <= now + Skew
        && db.Number("SELECT count(*) FROM main.history_dates WHERE date >= ?1 AND NOT is_provisional", _date) == 0;

    public void Begin() => Set(step: 0);

    /// <summary>Takes over the dates of the snapshot <c>earlier</c>. One in the future came from a wrong clock.</summary>
    public void CarryOver() =>
        db.Execute(
            "INSERT INTO main.history_dates SELECT key, min(date, ?1), is_provisional OR date > ?1 FROM earlier.history_dates",
            _now
        );

    /// <summary>Returns the new step.</summary>
    public int Add()
    {
        Set(LastStep + 1);
        return LastStep;
    }

    /// <summary>For the same files again. Their date replaces one that only stood in. Otherwise they are a night without news.</summary>
    public void Correct()
    {
        if (CanBeRight && db.Number("SELECT is_provisional FROM main.history_dates WHERE key = ?1", LastStep) == 1)
        {
            Set(LastStep);
        }
    }

    private void Set(int step)
    {
        var (date, isProvisional) = CanBeRight ? (_date, false) : (_now, true);
        db.Execute("INSERT OR REPLACE INTO main.history_dates VALUES (?1, ?2, ?3)", step, date, isProvisional);

        // No step may be dated after a later one.
        db.Execute("UPDATE main.history_dates SET date = ?1 WHERE date > ?1", date);
    }
}
