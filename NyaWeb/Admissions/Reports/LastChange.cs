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
    /// <summary>Null for any other change, such as a new application or one that has been struck off.</summary>
    public ChangeKind? KindFor(Status now, bool? answer)
    {
        if (now == Status.Declined || answer == false)
        {
            return ChangeKind.Declined;
        }

        if (now == Before)
        {
            return answer == true ? ChangeKind.Accepted : null;
        }

        return now.IsAdmitted() && Before?.IsAdmitted() != true ? ChangeKind.Admitted : null;
    }
}
