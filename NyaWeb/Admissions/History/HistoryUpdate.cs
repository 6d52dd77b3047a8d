using Microsoft.Data.Sqlite;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.History;

/// <summary>Gives a draft the history of an earlier snapshot, and adds what has changed since.</summary>
internal static class HistoryUpdate
{
    private const string CopyChanges = """
        INSERT INTO main.history
        SELECT c.new, p.new, step, status, answer, selection_group, is_gap
        FROM courses c CROSS JOIN earlier.history ON offering = c.old CROSS JOIN people p ON p.old = applicant
        """;

    /// <param name="db">The draft, with a whole snapshot of today's format attached as <c>earlier</c>.</param>
    /// <param name="protectedLines">The CSV line of each protected applicant, by identity number.</param>
    public static void Run(
        SqliteConnection db,
        HistoryDates dates,
        bool isSameExport,
        IReadOnlyDictionary<string, int> protectedLines,
        Action<string> warn
    )
    {
        HistoryKeys.Match(db, protectedLines);
        MissingAnswers.FillIn(db, warn);
        db.Execute(CopyChanges);
        dates.CarryOver();
        if (isSameExport)
        {
            dates.Correct();
            return;
        }

        using var recorder = new ChangeRecorder(db, dates.Add());
        recorder.RecordAll();
    }
}
