using System.Collections;

namespace NyaWeb.Admissions.Reports;

/// <summary>
/// The rows that a page or a download shows. They are chosen once, so the audit log and the user get the same people.
/// Each row is read from the snapshot when it is asked for.
/// </summary>
/// <param name="positions">Among the index's entries, in the order in which they are shown.</param>
internal sealed class ListRows(ListIndex index, int[] positions, ListRowReader reader) : IEnumerable<ListRow>
{
    /// <summary>The key of each row's applicant.</summary>
    public IEnumerable<int> Applicants => positions.Select(position => index.Entries[position].Applicant);

    public IEnumerator<ListRow> GetEnumerator() => positions.Select(reader.Read).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
