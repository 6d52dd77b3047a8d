using NyaWeb.Admissions.History;

namespace NyaWeb.Admissions.Reports;

/// <summary>The applications to one set of offerings, in memory and in name order. A list is chosen from these.</summary>
/// <param name="Offerings">By name, and then those that have left the export.</param>
/// <param name="Entries">Each application in the group that decides its result, and a reserve's further queues.</param>
internal sealed record ListIndex(IReadOnlyList<Offering> Offerings, IndexedApplication[] Entries)
{
    /// <summary>The selection groups that occur, in order.</summary>
    public IReadOnlyList<string> Groups { get; init; } = [];

    /// <summary>Each entry's changes, oldest first. Null if the history has not been read.</summary>
    public Change[][]? Changes { get; init; }

    public long Bytes => ((long)IndexedApplication.Bytes * Entries.Length) + (IntPtr.Size * Offerings.Count);

    public static List<string> InOrder(IEnumerable<string> groups) =>
        [.. groups.Where(group => group != "").Distinct().Order(StringComparer.Ordinal)];

    /// <summary>It has no changes if the history has not been read.</summary>
    public ApplicationHistory HistoryAt(int position)
    {
        ref readonly var entry = ref Entries[position];
        return new ApplicationHistory(Changes?[position] ?? [], entry.IsGone ? null : entry.State);
    }
}
