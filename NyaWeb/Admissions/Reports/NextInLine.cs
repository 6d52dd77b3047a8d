namespace NyaWeb.Admissions.Reports;

/// <summary>The first few who are waiting in each queue. Those who share the last one's reserve number come along.</summary>
internal sealed class NextInLine(ListIndex index, int count)
{
    private readonly Dictionary<(int Offering, string Group), int> _lastNumbers = index
        .Entries.Where(entry => IsWaiting(entry))
        .GroupBy(entry => (entry.Offering, entry.Group), entry => entry.ReserveNumber)
        .ToDictionary(queue => queue.Key, queue => queue.Order().Take(count).Last());

    public long Bytes => 40L * _lastNumbers.Count;

    public bool Has(in IndexedApplication entry) =>
        IsWaiting(entry) && entry.ReserveNumber <= _lastNumbers[(entry.Offering, entry.Group)];

    /// <summary>A reserve who has said no is not waiting, and one without a number has no known turn.</summary>
    private static bool IsWaiting(in IndexedApplication entry) =>
        entry.State is { Status: Status.Reserve, HasSaidNo: false }
        && entry.ReserveNumber != IndexedApplication.NoNumber;
}
