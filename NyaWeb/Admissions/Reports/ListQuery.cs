namespace NyaWeb.Admissions.Reports;

internal enum ListKind
{
    Applicants,
    Admitted,
    Reserves,
}

internal enum ListColumn
{
    Name,
    Number,
    Offering,
    Priority,
    Status,
    Score,
    Reserve,
}

/// <summary>What narrows a list within its offering set. Null does not narrow it.</summary>
/// <param name="Group">The group that the row shows.</param>
/// <param name="Applicants">The keys that a search gave.</param>
internal sealed record ListFilter(
    Status? Result = null,
    bool? Eligible = null,
    bool? FirstChoice = null,
    string? Group = null,
    IReadOnlySet<int>? Applicants = null
)
{
    public static ListFilter None { get; } = new();

    public bool Lets(in IndexedApplication entry) =>
        (Result is null || entry.Status == Result)
        && (Eligible is null || entry.Eligible == Eligible)
        && (FirstChoice is null || FirstChoice == (entry.Priority == 1))
        && (Group is null || entry.Group == Group)
        && (Applicants is null || Applicants.Contains(entry.Applicant));
}

internal sealed record ListQuery(
    OfferingSet OfferingSet,
    ListKind Kind,
    ListColumn Sort,
    bool Descending,
    ListFilter Filter
);
