namespace NyaWeb.Admissions.Reports;

internal enum ChangeKind
{
    Admitted,
    Declined,
    Accepted,
}

/// <summary>When an application appeared, or when its result or answer last changed.</summary>
/// <param name="Day">The Swedish day of the data that brought the change.</param>
/// <param name="Before">The result before the change. Null if the application was new.</param>
internal readonly record struct LastChange(DateOnly Day, Status? Before)
{
    /// <summary>
    /// A change can be of two kinds, as for someone who was admitted and accepted on the same day. It can also be of
    /// none, as for a new application.
    /// </summary>
    public bool Is(ChangeKind kind, ApplicationState now) =>
        kind switch
        {
            ChangeKind.Admitted => now.HoldsAPlace && Before?.IsAdmitted() != true,
            ChangeKind.Accepted => now.Answer == Answer.Yes && (now.HoldsAPlace || now.Status == Before),
            _ => now.HasSaidNo,
        };
}
