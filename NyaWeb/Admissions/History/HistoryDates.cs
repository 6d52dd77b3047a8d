using Microsoft.Data.Sqlite;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.History;

/// <summary>
/// Dates the steps of a draft's history, of which each import with new data is one. A step has its data's date. If that
/// is no later than the data before it, the files' dates are wrong, and the time of the import stands in for it.
/// </summary>
internal sealed class HistoryDates(SqliteConnection db, DateTimeOffset dataDate, DateTimeOffset now)
{
    private readonly long _dataDate = dataDate.ToUnixTimeMilliseconds();
    private readonly long _now = now.ToUnixTimeMilliseconds();

    private int LastStep => db.Number("SELECT max(key) FROM main.history_dates");

    private bool IsInOrder =>
        db.Number("SELECT count(*) FROM main.history_dates WHERE date >= ?1 AND NOT is_provisional", _dataDate) == 0;

    public void Begin() => db.Execute("INSERT INTO main.history_dates VALUES (0, ?1, 0)", _dataDate);

    /// <summary>Takes over the dates of the snapshot <c>current</c>. One in the future came from a wrong clock.</summary>
    public void CarryOver() =>
        db.Execute(
            "INSERT INTO main.history_dates SELECT key, min(date, ?1), is_provisional OR date > ?1 FROM current.history_dates",
            _now
        );

    /// <summary>Returns the new step.</summary>
    public int Add()
    {
        var step = LastStep + 1;
        Set(step, IsInOrder ? _dataDate : _now, isProvisional: !IsInOrder);
        return step;
    }

    /// <summary>
    /// For the same files again. Their date replaces one that only stood in. It also moves the beginning of a history
    /// that is still empty. Otherwise they are just a night without news.
    /// </summary>
    public void Correct()
    {
        var isProvisional = db.Number("SELECT is_provisional FROM main.history_dates WHERE key = ?1", LastStep) == 1;
        if (IsInOrder && (isProvisional || LastStep == 0))
        {
            Set(LastStep, _dataDate, isProvisional: false);
        }
    }

    private void Set(int step, long date, bool isProvisional)
    {
        db.Execute("INSERT OR REPLACE INTO main.history_dates VALUES (?1, ?2, ?3)", step, date, isProvisional);

        // No step may be dated after a later one.
        db.Execute("UPDATE main.history_dates SET date = ?1 WHERE date > ?1", date);
    }
}
