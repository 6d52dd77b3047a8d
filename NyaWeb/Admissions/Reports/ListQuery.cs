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
)
{
    /// <summary>Set for a download, which has each row's last change whatever the list is about.</summary>
    public bool ShowsChanges { get; init; }

    public bool NeedsHistory => ShowsChanges || Filter.IsAboutChanges || Sort == ListColumn.Changed;
}
