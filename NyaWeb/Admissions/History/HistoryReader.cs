using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.History;

/// <summary>Reads applications' changes from a snapshot.</summary>
internal sealed class HistoryReader(SqliteConnection db, Catalog catalog)
{
    private const string Changes = """
        SELECT applicant, step, coalesce(status, 0), coalesce(answer, -1), coalesce(selection_group, '') FROM history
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

    /// <param name="now">As the export has it. Null if the application has left the export.</param>
    public ApplicationHistory Of(long applicant, Offering offering, ApplicationState? now)
    {
        const string Held = "SELECT answer FROM held_answers WHERE applicant = ?1 AND offering = ?2";
        using var query = new Statement(db, $"{Changes} WHERE offering = ?1 AND applicant = ?2 ORDER BY step");
        var changes = query.Add(offering.Key).Add(applicant).Rows(Read);
        if (now is { ImportedAnswer: null } state && changes.Count > 0)
        {
            var held = db.Query(Held, row => row.FlagOrNull(0), applicant, offering.Key);
            now = state with { ImportedAnswer = held.FirstOrDefault() };
        }

        return new ApplicationHistory([.. changes], now);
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
