namespace NyaWeb.Admissions.Snapshots;

/// <summary>The <c>applicants.csv</c> that a snapshot was made from. Its date alone decides whether a protection may be lifted.</summary>
/// <param name="Id">Computed from the file's bytes. Formats before 4 have the snapshot's id here, and format 1 has none.</param>
/// <param name="IsDateAssumed">Formats 1 and 2 are dated by their import, so their data may be older than its date.</param>
internal sealed record ProtectionSource(string? Id, DateTimeOffset Date, bool IsDateAssumed = false)
{
    /// <summary>
    /// The date of its protections. It is later than <see cref="Date"/> if the same file has come again, or if a new file
    /// was imported after data with a later date. Either date may be wrong, and a protection gets the benefit of the doubt.
    /// </summary>
    public DateTimeOffset ProtectsUpTo { get; init; } = Date;
}
