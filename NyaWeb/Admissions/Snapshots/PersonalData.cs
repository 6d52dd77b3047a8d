using Microsoft.Data.Sqlite;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Snapshots;

/// <summary>
/// The columns that may say who an applicant is. None of them is stored for a protected applicant. A test fails when
/// the schema gains a column that is neither listed here nor known to be harmless.
/// </summary>
internal static class PersonalData
{
    /// <summary>Null in a protected applicant's row.</summary>
    public static IReadOnlyList<string> ApplicantColumns { get; } =
    [
        "identity_number",
        "faulty_number",
        "given_name",
        "family_name",
        "email",
        "faulty_email",
        .. Fields.OfApplicants.Names,
    ];

    /// <summary>Null in the rows of a protected applicant's applications.</summary>
    public static IReadOnlyList<string> ApplicationColumns { get; } = ["reason", .. Fields.OfApplications.Personal];

    /// <summary>These tables have no row at all for a protected applicant.</summary>
    public static IReadOnlyList<string> Tables { get; } =
    ["merits", "documents", "files", "applicant_terms", "name_words"];

    /// <summary>The assignments of an UPDATE that empties <see cref="ApplicantColumns"/>.</summary>
    public static string ErasingApplicant => Erasing(ApplicantColumns);

    /// <summary>The same for <see cref="ApplicationColumns"/>.</summary>
    public static string ErasingApplication => Erasing(ApplicationColumns);

    /// <summary>Whether a snapshot has a personal value in a protected applicant's row.</summary>
    public static bool IsStoredForTheProtected(SqliteConnection db)
    {
        var filled = ApplicantColumns.Select(column => $"{column} NOT NULL");
        return db.Number($"SELECT count(*) FROM applicants WHERE protected AND ({string.Join(" OR ", filled)})") > 0;
    }

    private static string Erasing(IEnumerable<string> columns) =>
        string.Join(", ", columns.Select(column => $"{column} = NULL"));
}
