using NyaWeb.Admissions.History;

namespace NyaWeb.Admissions.Reports;

/// <summary>How many people an offering's or a department's lists of changes have.</summary>
internal readonly record struct ChangeCount(int Changed, int Admitted, int Lost);

/// <summary>Counts the changes of each offering, as the lists of changes would.</summary>
internal sealed class ChangeCounts(RoundIndexes indexes)
{
    private const int EntryBytes = 60;

    /// <summary>By offering code or department id. One without changes may be missing.</summary>
    public IReadOnlyDictionary<string, ChangeCount> Since(OfferingSet offeringSet, DateOnly day, bool isByDepartment) =>
        indexes.Cached(
            new Key(offeringSet.Scope, day, isByDepartment),
            () => Count(offeringSet, day, offering => isByDepartment ? offering.Department : offering.Code),
            counts => counts.Count * EntryBytes
        );

    private Dictionary<string, ChangeCount> Count(OfferingSet offeringSet, DateOnly day, Func<Offering, string> keyOf)
    {
        Dictionary<string, int> PeopleIn(ListIndex index, ChangeKind? kind)
        {
            Dictionary<string, (int People, int Last)> counts = [];
            foreach (var (position, entry) in index.Entries.Index())
            {
                if (index.HistoryAt(position).HasChanged(day, kind))
                {
                    var key = keyOf(index.Offerings[entry.Offering]);
                    var (people, last) = counts.GetValueOrDefault(key);
                    counts[key] = (people + (entry.Applicant == last ? 0 : 1), entry.Applicant);
                }
            }

            return counts.ToDictionary(count => count.Key, count => count.Value.People);
        }

        var changed = PeopleIn(indexes.WithHistory(offeringSet), kind: null);
        var admitted = PeopleIn(indexes.WithHistory(offeringSet), ChangeKind.Admitted);
        var lost = PeopleIn(indexes.OnceHolding(offeringSet), ChangeKind.Lost);
        return changed
            .Keys.Union(lost.Keys)
            .ToDictionary(
                key => key,
                key => new ChangeCount(
                    changed.GetValueOrDefault(key),
                    admitted.GetValueOrDefault(key),
                    lost.GetValueOrDefault(key)
                )
            );
    }

    private sealed record Key(CacheScope Scope, DateOnly Day, bool IsByDepartment)
        : CacheKey<Dictionary<string, ChangeCount>>(Scope);
}
