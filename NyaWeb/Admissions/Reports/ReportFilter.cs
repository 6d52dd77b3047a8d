using NyaWeb.Access;

namespace NyaWeb.Admissions.Reports;

/// <summary>What the user has chosen on the start, list or statistics page, and what there is to choose from.</summary>
/// <param name="Chosen">Empty for all the offerings.</param>
/// <param name="Dropped">The codes that were asked for, but that the chosen round and department do not have.</param>
internal sealed record ReportFilter(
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
}
