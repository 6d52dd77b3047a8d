using Microsoft.Data.Sqlite;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.History;

/// <summary>
/// Adds one step to a draft's history: how each application differs from the snapshot <c>earlier</c>.
/// </summary>
/// <remarks>
/// Missing data is no news. An application that disappears, loses its result, or loses the row that gave its result is
/// recorded as a gap. If what was lost returns, the gap is erased, and the application is compared with what it was
/// before.
/// </remarks>
internal sealed class ChangeRecorder(SqliteConnection db, int step) : IDisposable
{
    /// <summary>
    /// Most applicants are as they were last night. Sifting them out first, by all their rows as one text, takes a
    /// third of the time of comparing each application.
    /// </summary>
    private const string Differing = """
        SELECT key, coalesce(p.old, 0) FROM (SELECT key FROM main.applicants UNION ALL SELECT key FROM main.leavers)
        LEFT JOIN people p ON p.new = key
        WHERE (SELECT group_concat(offering * 100 + status * 10 + coalesce(answer, 2)) FROM main.applications WHERE applicant = key)
        IS NOT (
            SELECT group_concat(c.new * 100 + status * 10 + coalesce(answer, 2))
            FROM earlier.applications CROSS JOIN courses c ON c.old = offering WHERE applicant = p.old)
        """;

    private readonly Statement _rowsNow = new(
        db,
        "SELECT offering, status, answer, selection_group, reserve_number, 0 FROM main.applications WHERE applicant = ?1"
    );

    private readonly Statement _rowsBefore = new(
        db,
        """
        SELECT c.new, status, answer, selection_group, reserve_number, 0
        FROM earlier.applications a CROSS JOIN courses c ON c.old = a.offering
        WHERE a.applicant = ?1
        """
    );

    private readonly Statement _gaps = new(
        db,
        """
        SELECT offering, status, answer, selection_group, NULL, step
        FROM main.history INDEXED BY history_gaps WHERE applicant = ?1 AND is_gap
        """
    );

    private readonly Statement _add = Statement.Inserting(
        db,
        "main.history",
        "offering, applicant, step, is_gap, status, answer, selection_group"
    );

    private readonly Statement _erase = new(
        db,
        "DELETE FROM main.history WHERE offering = ?1 AND applicant = ?2 AND step = ?3"
    );

    private readonly Statement _confirm = new(
        db,
        "UPDATE main.history SET is_gap = 0 WHERE offering = ?1 AND applicant = ?2"
    );

    private readonly Statement _setResult = new(
        db,
        "UPDATE main.history SET status = ?4, selection_group = ?5 WHERE offering = ?1 AND applicant = ?2 AND step > ?3"
    );

    public void RecordAll()
    {
        foreach (var (applicant, oldKey) in db.Query(Differing, row => (row.Long(), row.Long())))
        {
            var now = RowsOf(_rowsNow, applicant);
            var before = RowsOf(_rowsBefore, oldKey);
            var gaps = RowsOf(_gaps, applicant);
            foreach (var offering in now.Concat(before).Select(rows => rows.Key).Distinct())
            {
                Record(offering, applicant, now[offering], ResultOf(before[offering]), gaps[offering]);
            }
        }
    }

    public void Dispose()
    {
        foreach (var statement in new[] { _rowsNow, _rowsBefore, _gaps, _add, _erase, _confirm, _setResult })
        {
            statement.Dispose();
        }
    }

    private void Record(long offering, long applicant, IEnumerable<Row> rows, Row? before, IEnumerable<Row> gaps)
    {
        var now = ResultOf(rows);
        if (now is null && before?.Status == Status.Pending)
        {
            before = RestoreLastResult(offering, applicant, before, gaps);
        }

        var openGaps = gaps.Count();
        foreach (var gap in gaps.OrderByDescending(gap => gap.Step))
        {
            var hasReturned = before switch
            {
                null => now is not null,
                { Status: Status.Pending } => now?.Status != Status.Pending,
                _ => rows.Any(row => row.Group == gap.Group),
            };
            if (!hasReturned)
            {
                break;
            }

            _erase.Add(offering).Add(applicant).Add(gap.Step).Execute();
            before = gap;
            openGaps--;
        }

        if ((now?.Status, now?.Answer) == (before?.Status, before?.Answer))
        {
            return;
        }

        // A new answer does not end the wait for a result that is missing.
        var lacksItsResult = now?.Status == Status.Pending && (before?.Status != Status.Pending || openGaps > 0);
        var isGap = before is not null && (now is null || lacksItsResult || HasLostItsBestRow(before, rows));
        if (!isGap && openGaps > 0)
        {
            // The application has gone on without what was missing, so that loss was real.
            _confirm.Add(offering).Add(applicant).Execute();
        }

        _add.Add(offering).Add(applicant).Add(step).Add(isGap);
        _add.Add((long?)before?.Status).Add(before?.Answer).Add(before?.Group).Execute();
    }

    /// <summary>
    /// An application that leaves while its result is missing is taken to have had that result all along. The answers
    /// that came meanwhile stay in the history, since <see cref="MissingAnswers"/> may need the last one.
    /// </summary>
    /// <returns>What the application was just before it left.</returns>
    private Row RestoreLastResult(long offering, long applicant, Row before, IEnumerable<Row> gaps)
    {
        if (gaps.Where(gap => gap.Status != Status.Pending).MaxBy(gap => gap.Step) is not { } result)
        {
            return before;
        }

        // Losing the result is no longer a change, unless a new answer came on the same night.
        var next = gaps.Where(gap => gap.Step > result.Step).MinBy(gap => gap.Step) ?? before;
        if (next.Answer == result.Answer)
        {
            _erase.Add(offering).Add(applicant).Add(result.Step).Execute();
        }

        _setResult.Add(offering).Add(applicant).Add(result.Step);
        _setResult.Add((long)result.Status).Add(result.Group).Execute();
        return result with { Answer = before.Answer };
    }

    private static bool HasLostItsBestRow(Row before, IEnumerable<Row> rows) =>
        before.Group != ""
        && rows.All(row => row.Group != "" && row.Group != before.Group && row.Status > before.Status);

    /// <summary>The row that decides the result. If several groups claim to have given a place, it has no group.</summary>
    private static Row? ResultOf(IEnumerable<Row> rows)
    {
        if (rows.ToList() is not [_, ..] groups)
        {
            return null;
        }

        var (deciding, isGroupKnown) = ApplicationResult.Of(groups);
        return isGroupKnown ? deciding : deciding with { Group = "" };
    }

    /// <summary>By offering.</summary>
    private static ILookup<long, Row> RowsOf(Statement query, long applicant)
    {
        static Row Read(SqlRow row) =>
            new(row.Long(), (Status)row.Int(), row.FlagOrNull(), row.Text(), row.IntOrNull(), row.Long());

        return query.Add(applicant).Rows(Read).ToLookup(row => row.Offering);
    }

    /// <summary>An application in one selection group or, with a step, what it was before a gap.</summary>
    private sealed record Row(long Offering, Status Status, bool? Answer, string Group, int? ReserveNumber, long Step)
        : IGroupRow;
}
