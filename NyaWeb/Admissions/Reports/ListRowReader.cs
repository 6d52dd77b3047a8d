using Microsoft.Data.Sqlite;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Reports;

/// <summary>Reads from the snapshot what a round index's entries leave out.</summary>
internal sealed class ListRowReader(SqliteConnection db, RoundIndex roundIndex) : IDisposable
{
    private const string AllGroups = $"""
        SELECT {Person.Columns}, {Application.Columns} FROM applicants p JOIN applications a ON a.applicant = p.key
        WHERE p.key = ?1 AND a.offering = ?2
        """;

    private readonly SqliteCommand _inGroup = db.Command($"{AllGroups} AND a.selection_group = ?3", 0, 0, "");

    public ListRow Read(IndexedApplication entry)
    {
        var offering = roundIndex.Offerings[entry.Offering];
        ListRow ReadRow(SqliteDataReader columns)
        {
            var row = new RowCursor(columns);
            return new ListRow(entry.Applicant, Person.Read(row), Application.Read(row, offering), entry.Change);
        }

        return _inGroup.First(ReadRow, entry.Applicant, offering.Key, entry.Group)!;
    }

    /// <summary>Gives an entry without a group the first of its scores, so that it is sorted by what its row shows.</summary>
    public IndexedApplication WithFirstScore(IndexedApplication entry)
    {
        var scores = entry.Group == "" && float.IsNaN(entry.Score) ? Read(entry).Application.Scores : [];
        return scores is [var first, ..] ? entry with { Group = first.Group, Score = (float)first.Score } : entry;
    }

    public void Dispose() => _inGroup.Dispose();
}
