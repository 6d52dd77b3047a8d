namespace NyaWeb.Admissions.Reports;

/// <summary>An application in one selection group, with just what lists are sorted, filtered and counted by.</summary>
/// <param name="Applicant">The key, which is also the place in name order.</param>
/// <param name="Offering">The place among the round index's offerings.</param>
/// <param name="Group">Empty for none.</param>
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
)
{
    public const int Bytes = 40;
    public const int NoNumber = -1;

    // As two fields, the last change takes half the memory of a nullable struct.
    private readonly DateOnly _changedOn;
    private readonly Status? _statusBefore;

    public LastChange? Change
    {
        get => _changedOn == default ? null : new LastChange(_changedOn, _statusBefore);
        init => (_changedOn, _statusBefore) = (value?.Day ?? default, value?.Before);
    }

    public ApplicationState State => new(Status, ImportedAnswer);

    public long Standing => Status.Standing(ReserveNumber == NoNumber ? null : ReserveNumber);
}
