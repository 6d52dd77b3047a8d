namespace NyaWeb.Admissions.Import.NyaReports;

/// <summary>A kind of odd cell in a report.</summary>
/// <param name="Effect">What the import does about it, as a sentence.</param>
/// <param name="MaxPercent">With more than this, the fault is more likely in the file or in its headings.</param>
/// <param name="IsOfPeople">Whether people are counted, rather than rows.</param>
internal sealed record Oddity(string Field, string Effect, int MaxPercent = 100, bool IsOfPeople = false)
{
    public static readonly Oddity FaultyNumber = new(
        "identity_number",
        "It is shown as written, and the person is followed by it and their names.",
        MaxPercent: 10,
        IsOfPeople: true
    );

    public static readonly Oddity ProtectedWithoutNumber = new(
        "identity_number",
        "Rows with the same date of birth for a number may be hidden too. A row with their real number is not."
    );

    public static readonly Oddity NoName = new("family_name", "The person is taken to be protected.", MaxPercent: 5);

    public static readonly Oddity UnknownResult = new(
        "status",
        "It counts as pending, and its text is shown as the reason.",
        MaxPercent: 5
    );

    public static readonly Oddity NoPriority = new("priority", "The priority is left empty.", MaxPercent: 5);

    public static readonly Oddity ReserveNumber = new("reserve_number", "It is left empty.");

    public static readonly Oddity NoCourse = new("course", "The application is left out.", MaxPercent: 5);

    public static readonly Oddity Copy = new("course", "It is passed over.", MaxPercent: 5);

    public static readonly Oddity Note = new("course", "It is taken for a note, and is passed over.");

    public static Oddity Unreadable(string field) => new(field, "It is left empty.", MaxPercent: 5);

    public static Oddity Doubtful(string field) => new(field, "");
}
