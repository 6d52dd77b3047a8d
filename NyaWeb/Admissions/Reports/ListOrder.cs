using System.Buffers;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Reports;

/// <summary>Sorts an index's entries. What is empty comes last in both directions, and ties stay in name order.</summary>
internal sealed class ListOrder(ListIndex index, bool isDescending, SnapshotReader snapshot)
{
    private readonly IndexedApplication[] _entries = index.Entries;

    /// <summary>The entries' positions, in the column's order.</summary>
    public int[] By(ListColumn column)
    {
        var compare = column switch
        {
            ListColumn.Number => ByIdentityNumber(),
            ListColumn.Changed => (a, b) => Directed(index.HistoryAt(a).Last?.Day, index.HistoryAt(b).Last?.Day),
            _ => ByOwnFields(column),
        };
        var positions = Enumerable.Range(0, _entries.Length).ToArray();
        Array.Sort(positions, (a, b) => ThenBy(compare(a, b), a - b));
        return positions;
    }

    private Comparison<int> ByOwnFields(ListColumn column)
    {
        var lastNamed = snapshot.Catalog.LastNamed;
        long? NameOf(IndexedApplication entry) => entry.Applicant <= lastNamed ? entry.Applicant : null;
        Comparison<IndexedApplication> compare = column switch
        {
            ListColumn.Offering => (a, b) => Directed<int>(a.Offering, b.Offering),
            ListColumn.Priority => (a, b) => Directed(PriorityOf(a), PriorityOf(b)),
            ListColumn.Status => (a, b) =>
                ThenBy(
                    Directed<int>((int)a.Status, (int)b.Status),
                    (PlaceOf(a) ?? int.MaxValue).CompareTo(PlaceOf(b) ?? int.MaxValue)
                ),
            ListColumn.Score => (a, b) => ThenBy(ByGroup(a, b), Directed(ScoreOf(a), ScoreOf(b))),
            ListColumn.Reserve => (a, b) =>
                ThenBy(a.Offering - b.Offering, ThenBy(ByGroup(a, b), Directed(PlaceOf(a), PlaceOf(b)))),
            _ => (a, b) => Directed(NameOf(a), NameOf(b)),
        };
        return (a, b) => compare(_entries[a], _entries[b]);
    }

    /// <summary>The numbers are read for the sorting alone, and are not kept. A faulty one counts as empty.</summary>
    private Comparison<int> ByIdentityNumber()
    {
        static long? Read(SqlRow row) =>
            row.TextOrNull()
                ?.Aggregate(0L, (value, c) => (value * 36) + (char.IsAsciiDigit(c) ? c - '0' : c - 'A' + 10));

        const string Sql = "SELECT identity_number FROM applicants WHERE key = ?1 AND faulty_number IS NULL";
        var numbers = Array.ConvertAll(_entries, entry =>
            snapshot.Db.Query(Sql, Read, entry.Applicant).FirstOrDefault()
        );
        return (a, b) => Directed(numbers[a], numbers[b]);
    }

    private int Directed<T>(T? a, T? b)
        where T : struct, IComparable<T>
    {
        if (a is null || b is null)
        {
            return b.HasValue.CompareTo(a.HasValue);
        }

        return isDescending ? b.Value.CompareTo(a.Value) : a.Value.CompareTo(b.Value);
    }

    private static int ByGroup(IndexedApplication a, IndexedApplication b) =>
        ThenBy((a.Group == "").CompareTo(b.Group == ""), string.CompareOrdinal(a.Group, b.Group));

    private static float? ScoreOf(IndexedApplication entry) => float.IsNaN(entry.Score) ? null : entry.Score;

    private static int? PriorityOf(IndexedApplication entry) =>
        entry.Priority == IndexedApplication.NoPriority ? null : entry.Priority;

    private static int? PlaceOf(IndexedApplication entry) =>
        entry.ReserveNumber == IndexedApplication.NoNumber ? null : entry.ReserveNumber;

    private static int ThenBy(int first, int second) => first != 0 ? first : second;
}
