namespace NyaWeb.Admissions.Reports;

/// <summary>What narrows a list within its offering set. Null does not narrow it.</summary>
internal sealed record ListFilter
{
    public static ListFilter None { get; } = new();

    public Status? Result { get; init; }

    public bool? Eligible { get; init; }

    public bool? FirstChoice { get; init; }

    /// <summary>The group that the row shows.</summary>
    public string? Group { get; init; }

    public Answer? Answer { get; init; }

    public bool? HasSaidNo { get; init; }

    /// <summary>An application that the export does not call late counts as on time.</summary>
    public bool? Late { get; init; }

    /// <summary>The earliest day of the last change.</summary>
    public DateOnly? Since { get; init; }

    public ChangeKind? Change { get; init; }

    /// <summary>How many to take from the front of each queue. <see cref="NextInLine"/> applies it.</summary>
    public int? Next { get; init; }

    /// <summary>The keys that a search gave.</summary>
    public IReadOnlySet<int>? Applicants { get; init; }

    public bool IsAboutChanges => Since is not null || Change is not null;

    public bool Lets(in IndexedApplication entry) =>
        (Since is null || entry.Change?.Day >= Since)
        && (Change is not { } kind || entry.Change?.Is(kind, entry.State) == true)
        && (Result is null || entry.Status == Result)
        && (Eligible is null || entry.Eligible == Eligible)
        && (FirstChoice is null || FirstChoice == (entry.Priority == 1))
        && (Group is null || entry.Group == Group)
        && (Answer is null || entry.State.Answer == Answer)
        && (HasSaidNo is null || entry.State.HasSaidNo == HasSaidNo)
        && (Late is null || entry.IsLate == Late)
        && (Applicants is null || Applicants.Contains(entry.Applicant));
}
