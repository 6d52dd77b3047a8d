using Microsoft.Data.Sqlite;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.History;

/// <summary>Gives a draft the history of an earlier snapshot, and adds what has changed since.</summary>
internal static class HistoryUpdate
{
    private const string CopyChanges = """
        INSERT INTO main.history
        SELECT c.new, p.new, step, status, answer, selection_group, is_gap
        FROM courses c CROSS JOIN current.history ON offering = c.old CROSS JOIN people p ON p.old = applicant
        """;

    private const string CopyHeldAnswers = """
        INSERT INTO main.held_answers
        SELECT p.new, c.new, answer
        FROM current.held_answers CROSS JOIN courses c ON c.old = offering CROSS JOIN people p ON p.old = applicant
        """;

    /// <param name="db">The draft, with a whole snapshot of today's format attached as <c>current</c>.</param>
    /// <param name="protectedLines">The CSV line of each protected applicant, by identity number.</param>
    public static void Run(
        SqliteConnection db,
        HistoryDates dates,
        bool isSameExport,
        IReadOnlyDictionary<string, int> protectedLines
    )
    {
        HistoryKeys.Match(db, protectedLines);
        db.Execute(CopyChanges);
        dates.CarryOver();
        if (isSameExport)
        {
            db.Execute(CopyHeldAnswers);
            dates.Correct();
            return;
        }

        using var recorder = new ChangeRecorder(db, dates.Add());
        recorder.RecordAll();
    }
}
