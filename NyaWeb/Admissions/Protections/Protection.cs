namespace NyaWeb.Admissions.Protections;

/// <summary>One id's entry in the <see cref="Ledger"/>.</summary>
/// <param name="Date">Of the latest data that protected the id.</param>
/// <param name="TracedTo">The id of an earlier snapshot in which this person has been looked for under other ids.</param>
/// <param name="IsAlias">Whether this is such another id, of someone who has an entry of their own.</param>
internal sealed record Protection(DateTimeOffset Date, string? TracedTo = null, bool IsAlias = false)
{
    /// <summary>Dates that it had in the future. The clock may have been behind, so each counts once it has passed.</summary>
    public IReadOnlyList<DateTimeOffset> FutureDates { get; init; } = [];

    /// <param name="claimed">The date on the data's file. If that is in the future too, the 2 can be compared at once.</param>
    public bool HoldsAgainst(DateTimeOffset data, DateTimeOffset claimed, DateTimeOffset now)
    {
        var holdsByAPassedDate = FutureDates.Any(own => own <= now && data <= own);
        var holdsByAFutureDate = claimed > now + Ledger.Skew && FutureDates.Any(own => claimed <= own);
        return data <= Date || holdsByAPassedDate || holdsByAFutureDate;
    }

    public Protection NoLaterThan(DateTimeOffset present) =>
        Date > present ? this with { Date = present, FutureDates = [.. FutureDates, Date] } : this;
}
