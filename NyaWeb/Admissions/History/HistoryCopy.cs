using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.History;

/// <summary>Copies the history of the snapshot <c>source</c> to a draft that is rebuilt from it.</summary>
internal static class HistoryCopy
{
    /// <summary>Only the applicants' keys differ. The leavers' come after those, and so stay as they are.</summary>
    private static readonly string Whole = $"""
        INSERT INTO main.history_dates SELECT * FROM source.history_dates;
        INSERT INTO main.leavers SELECT * FROM source.leavers;
        INSERT INTO main.gone_offerings ({SnapshotSchema.OfferingColumns})
        SELECT {SnapshotSchema.OfferingColumns} FROM source_gone_offerings;
        INSERT INTO main.history
        SELECT offering, coalesce(k.key, applicant), step, status, answer, selection_group, is_gap
        FROM source.history LEFT JOIN applicant_keys k ON k.line = applicant;
        """;

    /// <summary>Format 4 kept the last known answers apart from the applications.</summary>
    private const string HeldAnswers = """
        UPDATE main.applications AS a SET answer = held.answer
        FROM source.held_answers held CROSS JOIN applicant_keys k ON k.line = held.applicant
        WHERE a.applicant = k.key AND a.offering = held.offering;
        """;

    /// <summary>Format 3 has each application's last change, without the answer and the group before it.</summary>
    private static readonly string LastChanges = $"""
        INSERT INTO main.history_dates (date, is_provisional)
        SELECT date, max(date != changed) FROM last_changes GROUP BY date ORDER BY date;
        INSERT INTO main.history
        SELECT offering, k.key, d.key, status_before, iif(status_before IS NULL, NULL, {SnapshotSchema.UnknownAnswer}), '', 0
        FROM last_changes c CROSS JOIN applicant_keys k ON k.line = applicant
        JOIN main.history_dates d ON d.date = c.date AND d.key > 0;
        """;

    /// <summary>A change from files that had lost their date, or were dated before the data before them, gets another date.</summary>
    private const string Redated = """
        CREATE TEMP TABLE last_changes AS
        SELECT *, iif(changed < ?1 OR changed = ?2, ?3, changed) AS date FROM source.changes
        """;

    public static void Run(SqliteConnection db, Catalog source)
    {
        if (source.Format >= 4)
        {
            db.Execute(source.Format == 4 ? Whole + HeldAnswers : Whole);
            return;
        }

        new HistoryDates(db, source.HistoryBegins, source.Imported!.Value).Begin();
        if (source.Format == 3)
        {
            var dataDate = source.DataDate!.Value;
            var isWrong = dataDate < HistoryDates.Earliest || dataDate <= source.Before?.DataDate;
            db.Execute(
                Redated,
                HistoryDates.Earliest.ToUnixTimeMilliseconds(),
                isWrong ? dataDate.ToUnixTimeMilliseconds() : null,
                (isWrong ? source.Imported.Value : dataDate).ToUnixTimeMilliseconds()
            );
            db.Execute(LastChanges);
        }
    }
}
