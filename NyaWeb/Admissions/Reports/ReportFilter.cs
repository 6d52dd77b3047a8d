using NyaWeb.Access;

namespace NyaWeb.Admissions.Reports;

/// <summary>What the user has chosen on the list or statistics page, and what there is to choose from.</summary>
internal sealed record ReportFilter(
    OfferingSet OfferingSet,
    Round Round,
    Department? Department,
    Offering? Offering,
    IReadOnlyList<Round> Rounds,
    IReadOnlyList<Department> Departments,
    IReadOnlyList<Offering> Offerings
);
