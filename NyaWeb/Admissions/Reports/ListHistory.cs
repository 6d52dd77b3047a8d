using NyaWeb.Admissions.History;

namespace NyaWeb.Admissions.Reports;

/// <summary>The changes of the applications in a <see cref="ListIndex"/>. It is read only when they are asked for.</summary>
/// <param name="Changes">For each of the index's entries, in their order.</param>
/// <param name="OnceHolding">
/// The applications that may have lost a place, because they held one before some change. It also has those that have left
/// the export, which the index does not.
/// </param>
internal sealed record ListHistory(Change[][] Changes, ListIndex OnceHolding, long Bytes)
{
    public static ListHistory Read(ListIndex index, HistoryReader reader)
    {
        var byOffering = index.Offerings.Select(reader.In).ToList();
        var changes = Array.ConvertAll(index.Entries, entry =>
            byOffering[entry.Offering].GetValueOrDefault(entry.Applicant, [])
        );

        // What has a history, but no entry, has left the export.
        foreach (var entry in index.Entries)
        {
            byOffering[entry.Offering].Remove(entry.Applicant);
        }

        var gone = byOffering.SelectMany(
            (left, offering) =>
                left.Select(one => (Entry: IndexedApplication.Gone(one.Key, offering), Changes: one.Value))
        );
        var holding = index
            .Entries.Zip(changes, (entry, own) => (Entry: entry, Changes: own))
            .Concat(gone)
            .Where(one => Array.Exists(one.Changes, change => change.Before?.HoldsAPlace == true))
            .ToList();
        holding.Sort((a, b) => IndexedApplication.ByName(a.Entry, b.Entry));

        var groups = holding
            .SelectMany(one => one.Changes)
            .Where(change => change.Before?.HoldsAPlace == true)
            .Select(change => change.Group);
        var onceHolding = new ListIndex(index.Offerings, [.. holding.Select(one => one.Entry)])
        {
            Groups = ListIndex.InOrder(groups),
            Changes = [.. holding.Select(one => one.Changes)],
        };
        var references = (long)IntPtr.Size * (changes.Length + holding.Count);
        return new ListHistory(changes, onceHolding, references + onceHolding.Bytes + reader.SharedBytes);
    }
}
