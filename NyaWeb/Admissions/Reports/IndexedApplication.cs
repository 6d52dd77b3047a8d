using NyaWeb.Admissions.History;

namespace NyaWeb.Admissions.Reports;

/// <summary>An application in one selection group, with just what lists are sorted, filtered and counted by.</summary>
/// <param name="Applicant">The key, which is also the place in name order.</param>
/// <param name="Offering">The place among the round index's offerings.</param>
/// <param name="Group">Empty for none.</param>
/// <param name="Priority"><see cref="NoPriority"/> if it is not known.</param>
/// <param name="Score">Not a number for none. It is only sorted by, so a float will do.</param>
/// <param name="ReserveNumber"><see cref="NoNumber"/> for none.</param>
internal readonly record struct IndexedApplication(
    int Applicant,
    int Offering,
    string Group,
    int Priority,
    Status Status,
    bool? Eligible,
    float Score,
    int ReserveNumber,
    bool? ImportedAnswer,
    bool IsLate
) : IGroupRow
{
    public const int Bytes = 48;
    public const int NoNumber = -1;
    public const int NoPriority = int.MaxValue;

    /// <summary>Oldest first.</summary>
    public Change[] Changes { get; init; } = [];

    /// <summary>Then the application has left the export, and only its keys and its changes mean anything.</summary>
    public bool IsGone { get; init; }

    public ApplicationHistory History => new(Changes, IsGone ? null : State);

    public ApplicationState State => new(Status, ImportedAnswer);

    int? IGroupRow.ReserveNumber => ReserveNumber == NoNumber ? null : ReserveNumber;

    /// <summary>It is sorted as the worst of results, and after every priority.</summary>
    public static IndexedApplication Gone(int applicant, int offering, Change[] changes) =>
        new(applicant, offering, "", NoPriority, Status.Struck, null, float.NaN, NoNumber, null, IsLate: false)
        {
            Changes = changes,
            IsGone = true,
        };
}
