using NyaWeb.Admissions.History;

namespace NyaWeb.Admissions.Reports;

/// <summary>What narrows a list within its offering set. Null does not narrow it.</summary>
internal sealed record ListFilter
{
    public static ListFilter None { get; } = new();

    public Status? Result { get; init; }

    public bool? Eligible { get; init; }

    public bool? FirstChoice { get; init; }

    /// <summary>The group that the row shows. For a lost place, that is the group in which it was held.</summary>
    public string? Group { get; init; }

    public Answer? Answer { get; init; }

    public bool? HasSaidNo { get; init; }

    /// <summary>An application that the export does not call late counts as on time.</summary>
    public bool? Late { get; init; }

    /// <summary>Applications are compared with how they were before this day.</summary>
    public DateOnly? Since { get; init; }

    public ChangeKind? Change { get; init; }

    /// <summary>How many to take from the front of each queue. <see cref="NextInLine"/> applies it.</summary>
    public int? Next { get; init; }

    /// <summary>The keys that a search gave.</summary>
    public IReadOnlySet<int>? Applicants { get; init; }

    public bool IsAboutChanges => Since is not null || Change is not null;

    /// <summary>The day to compare with. Without one, it is the beginning of the history.</summary>
    public DateOnly FirstDay => Since ?? DateOnly.MinValue;

    public bool Matches(in IndexedApplication entry, ApplicationHistory history) =>
        (!IsAboutChanges || history.HasChanged(FirstDay, Change))
        && (Group is null || Group == (Change == ChangeKind.Lost ? history.GroupOfLostPlace : entry.Group))
        && (Applicants is null || Applicants.Contains(entry.Applicant))
        && (entry.IsGone ? MatchesWhatIsGone : MatchesItsValues(entry));

    /// <summary>An application that has left the export has no values to match. Nor is it known to have said no.</summary>
    private bool MatchesWhatIsGone =>
        this is { Result: null, Eligible: null, FirstChoice: null, Answer: null, Late: null, HasSaidNo: not true };

    private bool MatchesItsValues(in IndexedApplication entry) =>
        (Result is null || entry.Status == Result)
        && (Eligible is null || entry.Eligible == Eligible)
        && (FirstChoice is null || FirstChoice == (entry.Priority == 1))
        && (Answer is null || entry.State.Answer == Answer)
        && (HasSaidNo is null || entry.State.HasSaidNo == HasSaidNo)
        && (Late is null || entry.IsLate == Late);
}
