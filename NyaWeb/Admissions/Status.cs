namespace NyaWeb.Admissions;

/// <summary>From the best result to the worst. The numbers are stored in snapshots.</summary>
internal enum Status : byte
{
    Admitted = 1,
    Conditional = 2,
    Reserve = 3,
    Pending = 4,
    Declined = 5,
    Struck = 6,
}

internal static class Statuses
{
    /// <summary><see cref="IsSelected"/> for the row <c>a</c> of <c>applications</c>.</summary>
    public static string IsSelectedInSql { get; } = $"a.status NOT IN ({Status.Pending:D}, {Status.Struck:D})";

    public static bool IsAdmitted(this Status status) => status is Status.Admitted or Status.Conditional;

    /// <summary>Whether a selection has given a place or a queue. Applications are struck off long before any selection.</summary>
    public static bool IsSelected(this Status status) => status is not (Status.Pending or Status.Struck);
}
