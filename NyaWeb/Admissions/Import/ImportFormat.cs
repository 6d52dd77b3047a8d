using NyaWeb.Admissions.Csv;

namespace NyaWeb.Admissions.Import;

/// <summary>The files of an export, in the order that they refer to one another.</summary>
internal static class ImportFormat
{
    public static readonly CsvFile Universities = new("universities.csv", "code", "name_sv", "name_en");
    public static readonly CsvFile Departments = new("departments.csv", "university", "id", "name");
    public static readonly CsvFile Rounds = new("rounds.csv", "code", "name") { Optional = Fields.OfRounds.Optional };
    public static readonly CsvFile Offerings = new(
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
        Optional = Fields.OfOfferings.Optional,
    };
    public static readonly CsvFile Applicants = new(
        "applicants.csv",
        "id",
        "identity_number",
        "given_name",
        "family_name",
        "email",
        "phone",
        "protected"
    )
    {
        Optional = Fields.OfApplicants.Optional,
    };
    public static readonly CsvFile Applications = new(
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
        Optional = ["reason", .. Fields.OfApplications.Optional],
    };
    public static readonly CsvFile Merits = new("merits.csv", "applicant", "kind", "description", "value");
    public static readonly CsvFile Documents = new("documents.csv", "applicant", "title", "received", "file");

    public static IReadOnlyList<CsvFile> All { get; } =
    [Universities, Departments, Rounds, Offerings, Applicants, Applications, Merits, Documents];
}
