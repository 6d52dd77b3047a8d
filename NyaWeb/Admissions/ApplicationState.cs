namespace NyaWeb.Admissions;

internal enum Answer
{
    Yes,
    No,
    None,
}

/// <summary>
/// An application's result and answer, and what they mean together. Every page, filter and export takes its words
/// from here.
/// </summary>
/// <param name="ImportedAnswer">As the export has it, or last had it if the answers are missing. NyA keeps a yes even after the applicant has withdrawn.</param>
internal readonly record struct ApplicationState(Status Status, bool? ImportedAnswer)
{
    public bool HasSaidNo => Status == Status.Declined || ImportedAnswer == false;

    public bool HoldsAPlace => Status.IsAdmitted() && !HasSaidNo;

    /// <summary>A result that has gone back to pending may only be missing, so it does not show that a place is lost.</summary>
    public bool IsWithoutAPlace => HasSaidNo || Status is Status.Reserve or Status.Struck;

    /// <summary>NyA's yes answers the first selection, so reserves have it too. They have accepted nothing but a queue.</summary>
    public bool HasAccepted => HoldsAPlace && ImportedAnswer == true;

    public Answer Answer =>
        this switch
        {
            { HasSaidNo: true } => Answer.No,
            { ImportedAnswer: true } => Answer.Yes,
            _ => Answer.None,
        };
}
