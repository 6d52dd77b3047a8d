using NyaWeb.Admissions.History;

namespace NyaWeb.Admissions.Reports;

/// <summary>How many people an offering's or a department's lists of changes have.</summary>
internal readonly record struct ChangeCount(int Changed, int Admitted, int Lost);

/// <summary>Counts the changes of each offering, as the lists of changes would.</summary>
internal sealed class ChangeCounts(RoundIndexes indexes)
{
    private const int EntryBytes = 60;

    /// <summary>For the university's whole round, by offering code or department id. One without changes may be missing.</summary>
    public IReadOnlyDictionary<string, ChangeCount> Since(OfferingSet offeringSet, DateOnly day, bool isByDepartment) =>
        indexes.Cached(
            offeringSet.University,
            (offeringSet.Round, day, isByDepartment),
            () => Count(indexes.Of(offeringSet), day, offering => isByDepartment ? offering.Department : offering.Code),
            counts => counts.Count * EntryBytes
        );

    private static Dictionary<string, ChangeCount> Count(
        RoundIndex roundIndex,
        DateOnly day,
        Func<Offering, string> keyOf
    )
    {
        int CountOf(IEnumerable<IndexedApplication> entries, ChangeKind? kind) =>
            entries.Where(entry => entry.History.HasChanged(day, kind)).DistinctBy(entry => entry.Applicant).Count();

        return roundIndex
            .WithGone.Where(entry => entry.History.FirstSince(day) is not null)
            .GroupBy(entry => keyOf(roundIndex.Offerings[entry.Offering]))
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
