using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.History;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Reports;

/// <summary>Reads from the snapshot what an index's entries leave out.</summary>
internal sealed class ListRowReader(SqliteConnection db, ListIndex index)
{
    private const string AllGroups = $"""
        SELECT {Person.Columns}, {Application.Columns} FROM applicants p JOIN applications a ON a.applicant = p.key
        WHERE p.key = ?1 AND a.offering = ?2
        """;

    private const string OneGroup = $"{AllGroups} AND a.selection_group = ?3 AND a.status = ?4";

    public ListRow Read(int position)
    {
        var (entry, history) = (index.Entries[position], index.HistoryAt(position));
        var offering = index.Offerings[entry.Offering];
        if (entry.IsGone)
        {
            return Gone(entry, offering, history);
        }

        ListRow ReadRow(SqlRow row) =>
            new(entry.Applicant, Person.Read(row), offering, Application.Read(row, offering), history);

        return db.Query(OneGroup, ReadRow, entry.Applicant, offering.Key, entry.Group, (int)entry.Status) is [var found]
            ? found
            : AdmittedInSeveral(db.Query(AllGroups, ReadRow, entry.Applicant, offering.Key));
    }

    /// <summary>Gives an entry without a group the first of its scores, so that it is sorted by what its row shows.</summary>
    public IndexedApplication WithFirstScore(IndexedApplication entry, int position)
    {
        var scores = entry.Group == "" && float.IsNaN(entry.Score) ? Read(position).Application?.Scores : [];
        return scores is [var first, ..] ? entry with { Group = first.Group, Score = (float)first.Score } : entry;
    }

    private ListRow Gone(IndexedApplication entry, Offering offering, ApplicationHistory history)
    {
        var found = db.Query(Person.ByKey, Person.Read, entry.Applicant);
        return new ListRow(entry.Applicant, found.FirstOrDefault(), offering, Application: null, history)
        {
            HasLeftTheExport = found.Count == 0,
        };
    }

    /// <summary>One row without a group, as NyA's own report would have had it.</summary>
    private static ListRow AdmittedInSeveral(List<ListRow> groups)
    {
        var applications = groups.ConvertAll(row => row.Application!);
        var scores = applications
            .Where(group => group is { SelectionGroup: not null, Score: not null })
            .Select(group => new GroupScore(group.SelectionGroup!, group.Score!.Value));
        var deciding = ApplicationResult.Of(applications).Deciding;
        return groups[0] with
        {
            Application = deciding with { SelectionGroup = null, Score = null, Scores = [.. scores] },
        };
    }
}
