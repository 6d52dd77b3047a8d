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
    Changed,
}

internal sealed record ListQuery(
    OfferingSet OfferingSet,
    ListKind Kind,
    ListColumn Sort,
    bool Descending,
    ListFilter Filter
);
