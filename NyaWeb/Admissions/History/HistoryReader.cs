using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.History;

/// <summary>Reads applications' changes from a snapshot.</summary>
internal sealed class HistoryReader(SqliteConnection db, Catalog catalog)
{
    private const string Columns = "step, coalesce(status, 0), coalesce(answer, -1), coalesce(selection_group, '')";

    private readonly Dictionary<string, string> _groups = [];

    /// <summary>Most applications have had the same changes as many others. Those share one array, found by its beginning and its last.</summary>
    private readonly Dictionary<(Change[] Earlier, Change Last), Change[]> _shared = [];

    /// <summary>At most how much memory the arrays from <see cref="In"/> hold. An array's own overhead is about one more change.</summary>
    public long SharedBytes => _shared.Values.Sum(changes => (changes.Length + 1L) * Change.Bytes);

    /// <summary>The changes of an offering's applications, by applicant.</summary>
    public Dictionary<int, Change[]> In(Offering offering)
    {
        const string Sql = $"SELECT applicant, {Columns} FROM history WHERE offering = ?1 ORDER BY applicant, step";
        Dictionary<int, Change[]> byApplicant = [];
        foreach (var (applicant, change) in db.Query(Sql, row => (row.Int(), Read(row)), offering.Key))
        {
            var earlier = byApplicant.GetValueOrDefault(applicant, []);
            if (!_shared.TryGetValue((earlier, change), out var changes))
            {
                changes = _shared[(earlier, change)] = [.. earlier, change];
            }

            byApplicant[applicant] = changes;
        }

        return byApplicant;
    }

    /// <summary>The changes of an applicant's applications, also of those that have left the export, by offering.</summary>
    public ILookup<int, Change> Of(long applicant)
    {
        const string Sql = $"""
            SELECT offering, {Columns} FROM history WHERE applicant = ?1 AND offering IN (
                SELECT offering FROM applications WHERE applicant = ?1
                UNION SELECT offering FROM history INDEXED BY history_gaps WHERE applicant = ?1 AND is_gap)
            ORDER BY offering, step
            """;
        var rows = db.Query(Sql, row => (Offering: row.Int(), Change: Read(row)), applicant);
        return rows.ToLookup(row => row.Offering, row => row.Change);
    }

    private Change Read(SqlRow row)
    {
        var (step, status, answer, group) = (row.Int(), (Status)row.Int(), row.Int(), row.Text());
        ApplicationState? before = status == 0 ? null : new(status, answer is 0 or 1 ? answer == 1 : null);

        // Each group's name is kept in memory once.
        _groups.TryAdd(group, group);
        return new Change(catalog.HistoryDays[step], before, answer != SnapshotSchema.UnknownAnswer, _groups[group]);
    }
}
