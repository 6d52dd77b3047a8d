using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Reports;

/// <summary>Tells a round that has just opened from the one that staff are working on.</summary>
internal sealed class RoundSizes(SnapshotReader snapshot, RoundIndexes indexes)
{
    public static bool IsNearlyEmpty(int applications, int inAnotherRound) => 10L * applications < inAnotherRound;

    /// <summary>The latest round in which the chosen departments are not nearly empty, beside their largest round.</summary>
    public Round Current(OfferingChoice choice)
    {
        var sizes = choice
            .Rounds.Select(round => (Round: round, Size: SizeOf(choice.OfferingSet with { Round = round.Code })))
            .ToList();
        var largest = sizes.Select(round => round.Size).DefaultIfEmpty().Max();
        return sizes.Find(round => !IsNearlyEmpty(round.Size, largest)).Round ?? choice.Round;
    }

    /// <summary>The number of applications to the set's departments.</summary>
    public int SizeOf(OfferingSet offeringSet)
    {
        const string Sql = $"SELECT coalesce(sum(o.applications), 0) FROM {OfferingSet.InDepartments}";
        int Count() => snapshot.Db.Number(Sql, offeringSet.DepartmentArguments);

        return indexes.Cached(new Key(offeringSet.Scope), Count, _ => 0);
    }

    private sealed record Key(CacheScope Scope) : CacheKey<int>(Scope);
}
