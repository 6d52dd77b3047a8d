namespace NyaWeb.Admissions.Reports;

/// <summary>One university's applications in one round, in memory. The arrays are in name order, so a person's entries lie together.</summary>
/// <param name="Offerings">By name, and then those that have left the export.</param>
/// <param name="Applications">Each application once, in the group that decides its result, if that is known.</param>
/// <param name="Queues">Every group in which someone is waiting whose result is reserve.</param>
/// <param name="WithGone">The applications, and those that have left the export.</param>
internal sealed record RoundIndex(
    IReadOnlyList<Offering> Offerings,
    IndexedApplication[] Applications,
    IndexedApplication[] Queues,
    IndexedApplication[] WithGone
)
{
    public long Bytes
    {
        get
        {
            var entries = Applications.Length + Queues.Length + (WithGone == Applications ? 0 : WithGone.Length);

            // An array's own overhead is about that of one more change.
            var changes = WithGone.Sum(entry => entry.Changes.Length == 0 ? 0L : entry.Changes.Length + 1);
            return ((long)IndexedApplication.Bytes * entries) + (History.Change.Bytes * changes);
        }
    }

    /// <summary>The selection groups that occur, in order.</summary>
    public IReadOnlyList<string> Groups { get; } =
    [
        .. Applications
            .Concat(Queues)
            .Select(entry => entry.Group)
            .Where(group => group != "")
            .Distinct()
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>Which of <see cref="Offerings"/> are within the offering set.</summary>
    public bool[] Within(OfferingSet offeringSet) => [.. Offerings.Select(offeringSet.Covers)];
}
