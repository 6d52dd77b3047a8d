namespace NyaWeb.Admissions.Import;

/// <param name="Columns">Those that the header must have.</param>
internal sealed record ExportFile(string Name, params string[] Columns)
{
    public string[] Optional { get; init; } = [];

    public IEnumerable<string> AllColumns => Columns.Concat(Optional);
}

/// <summary>The files of an export, in the order that they refer to one another.</summary>
internal static class ExportFormat
{
    public static readonly ExportFile Universities = new("universities.csv", "code", "name_sv", "name_en");
    public static readonly ExportFile Departments = new("departments.csv", "university", "id", "name");
    public static readonly ExportFile Rounds = new("rounds.csv", "code", "name") { Optional = ["stage"] };
    public static readonly ExportFile Offerings = new(
        "offerings.csv",
        "round",
        "code",
        "university",
        "department",
        "name",
        "credits",
        "places"
    )
    {
        Optional = ["intake"],
    };
    public static readonly ExportFile Applicants = new(
        "applicants.csv",
        "id",
        "identity_number",
        "given_name",
        "family_name",
        "email",
        "phone",
        "protected"
    );
    public static readonly ExportFile Applications = new(
        "applications.csv",
        "applicant",
        "round",
        "offering",
        "priority",
        "eligible",
        "status",
        "selection_group",
        "score",
        "reserve_number"
    )
    {
        Optional = ["reason", "answer", "late"],
    };
    public static readonly ExportFile Merits = new("merits.csv", "applicant", "kind", "description", "value");
    public static readonly ExportFile Documents = new("documents.csv", "applicant", "title", "received", "file");

    public static IReadOnlyList<ExportFile> All { get; } =
    [Universities, Departments, Rounds, Offerings, Applicants, Applications, Merits, Documents];
}
