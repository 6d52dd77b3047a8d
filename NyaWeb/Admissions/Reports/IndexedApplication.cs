namespace NyaWeb.Admissions.Reports;

/// <summary>An application in one selection group, with just what lists are sorted, filtered and counted by.</summary>
/// <param name="Applicant">The key, which is also the place in name order.</param>
/// <param name="Offering">The place among its <see cref="ListIndex"/>'s offerings.</param>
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
    public const int Bytes = 40;
    public const int NoNumber = -1;
    public const int NoPriority = int.MaxValue;

    /// <summary>Whether this is one of a reserve's queues other than the deciding one. Only the list of reserves has it.</summary>
    public bool IsFurtherQueue { get; init; }

    /// <summary>Then the application has left the export, and only its keys mean anything.</summary>
    public bool IsGone { get; init; }

    public ApplicationState State => new(Status, ImportedAnswer);

    int? IGroupRow.ReserveNumber => ReserveNumber == NoNumber ? null : ReserveNumber;

    /// <summary>It is sorted as the worst of results, and after every priority.</summary>
    public static IndexedApplication Gone(int applicant, int offering) =>
        new(applicant, offering, "", NoPriority, Status.Struck, null, float.NaN, NoNumber, null, IsLate: false)
        {
            IsGone = true,
        };

    /// <summary>Name order, in which a person's entries lie together.</summary>
    public static int ByName(IndexedApplication a, IndexedApplication b)
    {
        var order = (a.Applicant, a.Priority, a.Offering).CompareTo((b.Applicant, b.Priority, b.Offering));
        return order != 0 ? order : string.CompareOrdinal(a.Group, b.Group);
    }
}
