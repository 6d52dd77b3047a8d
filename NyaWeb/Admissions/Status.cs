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

    /// <summary>Only one of an application's groups can have given the place, so then we do not know which.</summary>
    public static bool IsAdmittedInSeveral(this IEnumerable<Status> groups) => groups.Count(IsAdmitted) > 1;

    /// <summary>Whether a selection has given a place or a queue. Applications are struck off long before any selection.</summary>
    public static bool IsSelected(this Status status) => status is not (Status.Pending or Status.Struck);

    /// <summary>
    /// Ranks an application's groups. The lowest value decides its result: the best status, and then the lowest reserve
    /// number.
    /// </summary>
    public static long Standing(this Status status, int? reserveNumber) =>
        ((long)status << 32) + (reserveNumber ?? int.MaxValue);
}
