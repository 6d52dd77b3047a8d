using NyaWeb.Admissions.History;

namespace NyaWeb.Admissions.Reports;

/// <summary>How many of one offering's applications have changed since a day.</summary>
internal readonly record struct ChangeCount(int Changed, int Admitted, int Lost);

/// <summary>Counts the changes of each offering, as the lists of changes would.</summary>
internal sealed class ChangeCounts(RoundIndexes indexes)
{
    private const int EntryBytes = 60;

    /// <summary>For the university's whole round, by offering code. An offering without changes may be missing.</summary>
    public IReadOnlyDictionary<string, ChangeCount> Since(OfferingSet offeringSet, DateOnly day) =>
        indexes.Cached(
            offeringSet.University,
            (offeringSet.Round, day),
            () => Count(indexes.Of(offeringSet), day),
            counts => counts.Count * EntryBytes
        );

    private static Dictionary<string, ChangeCount> Count(RoundIndex roundIndex, DateOnly day)
    {
        int CountOf(IEnumerable<IndexedApplication> entries, ChangeKind? kind) =>
            entries.Count(entry => entry.History.HasChanged(day, kind));

        return roundIndex
            .WithGone.Where(entry => entry.History.FirstSince(day) is not null)
            .GroupBy(entry => roundIndex.Offerings[entry.Offering].Code)
            .ToDictionary(
                entries => entries.Key,
                entries => new ChangeCount(
                    CountOf(entries, kind: null),
                    CountOf(entries, ChangeKind.Admitted),
                    CountOf(entries, ChangeKind.Lost)
                )
            );
    }
}
