using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.History;

/// <summary>Reads applications' changes from a snapshot.</summary>
internal sealed class HistoryReader(SqliteConnection db, Catalog catalog)
{
    private const string Changes = """
        SELECT applicant, step, coalesce(status, 0), coalesce(answer, -1), coalesce(selection_group, ''), offering FROM history
        """;

    private readonly Dictionary<string, string> _groups = [];

    /// <summary>The changes of an offering's applications, by applicant.</summary>
    public Dictionary<int, Change[]> In(Offering offering)
    {
        using var query = new Statement(db, $"{Changes} WHERE offering = ?1 ORDER BY applicant, step");
        return query
            .Add(offering.Key)
            .Rows(row => (Applicant: (int)row.Number(0), Change: Read(row)))
            .GroupBy(row => row.Applicant, row => row.Change)
            .ToDictionary(changes => changes.Key, changes => changes.ToArray());
    }

    /// <summary>The changes of an applicant's applications, also of those that have left the export, by offering.</summary>
    public ILookup<int, Change> Of(long applicant)
    {
        const string Sql = $"""
            {Changes} WHERE applicant = ?1 AND offering IN (
                SELECT offering FROM applications WHERE applicant = ?1
                UNION SELECT offering FROM history INDEXED BY history_gaps WHERE applicant = ?1 AND is_gap)
            ORDER BY offering, step
            """;
        using var query = new Statement(db, Sql);
        var rows = query.Add(applicant).Rows(row => (Offering: (int)row.Number(5), Change: Read(row)));
        return rows.ToLookup(row => row.Offering, row => row.Change);
    }

    /// <summary>The last known answers of an applicant's applications whose answers are missing, by offering.</summary>
    public Dictionary<int, bool?> HeldAnswersOf(long applicant)
    {
        using var query = new Statement(db, "SELECT offering, answer FROM held_answers WHERE applicant = ?1");
        return query.Add(applicant).Rows(row => ((int)row.Number(0), row.FlagOrNull(1))).ToDictionary();
    }

    private Change Read(Statement row)
    {
        var (status, answer, group) = ((Status)row.Number(2), row.Number(3), row.Text(4));
        ApplicationState? before = status == 0 ? null : new(status, answer is 0 or 1 ? answer == 1 : null);

        // Each group's name is kept in memory once.
        _groups.TryAdd(group, group);
        return new Change(
            catalog.HistoryDays[(int)row.Number(1)],
            before,
            answer != SnapshotSchema.UnknownAnswer,
            _groups[group]
        );
    }
}
