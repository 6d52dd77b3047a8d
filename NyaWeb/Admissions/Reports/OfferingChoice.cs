using NyaWeb.Access;

namespace NyaWeb.Admissions.Reports;

/// <summary>What the user has chosen on the start, list or statistics page, and what there is to choose from.</summary>
/// <param name="Chosen">Empty for all the offerings.</param>
/// <param name="Dropped">The codes that were asked for, but that the chosen round and department do not have.</param>
internal sealed record OfferingChoice(
    OfferingSet OfferingSet,
    Round Round,
    Department? Department,
    IReadOnlyList<Offering> Chosen,
    IReadOnlyList<string> Dropped,
    IReadOnlyList<Round> Rounds,
    IReadOnlyList<Department> Departments,
    IReadOnlyList<Offering> Offerings
)
{
    /// <summary>Null unless exactly one is chosen.</summary>
    public Offering? Offering => Chosen is [var only] ? only : null;

    /// <summary>The round to compare with: the latest earlier one of the same kind. Null if there is none.</summary>
    public Round? PreviousRound =>
        Rounds.SkipWhile(round => round != Round).Skip(1).FirstOrDefault(round => round.Kind == Round.Kind);

    /// <summary>Those of <see cref="Dropped"/> that the round has had, but that have left the export.</summary>
    public IReadOnlyList<Offering> Gone { get; init; } = [];

    /// <summary>What a page counts lost places in. If all that was asked for has left the export, the page shows everything.</summary>
    public OfferingChoice ForLostPlaces => Chosen.Count == 0 ? this : WithGone();

    /// <summary>The choice as it is for a list of lost places, which an offering that has left the export has too.</summary>
    public OfferingChoice WithGone()
    {
        if (Gone.Count == 0)
        {
            return this;
        }

        List<Offering> chosen = [.. Chosen, .. Gone];
        var codes = chosen.ConvertAll(offering => offering.Code);
        return this with
        {
            OfferingSet = OfferingSet with { Departments = null, Offerings = codes },
            Chosen = chosen,
            Dropped = [.. Dropped.Except(codes, StringComparer.OrdinalIgnoreCase)],
            Offerings = [.. Offerings, .. Gone],
            Gone = [],
        };
    }
}
