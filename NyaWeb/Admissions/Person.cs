using NyaWeb.Storage;

namespace NyaWeb.Admissions;

/// <summary>An applicant who is not protected. One of the two names may be empty.</summary>
internal sealed record Person(
    string Id,
    string IdentityNumber,
    string GivenName,
    string FamilyName,
    string? Email,
    string? Phone
)
{
    public const string Columns = "p.id, p.identity_number, p.given_name, p.family_name, p.email, p.phone";

    /// <summary>Finds the applicant with a key. One who has left the export has no row.</summary>
    public const string ByKey = $"SELECT {Columns} FROM applicants p WHERE p.key = ?1";

    public string FullName => $"{GivenName} {FamilyName}".Trim();

    public string ListedName => GivenName == "" || FamilyName == "" ? FullName : $"{FamilyName}, {GivenName}";

    /// <summary>Reads <see cref="Columns"/>. Null for a protected applicant.</summary>
    public static Person? Read(RowCursor row)
    {
        var id = row.Text();
        var number = row.TextOrNull();
        var givenName = row.TextOrNull();
        var familyName = row.TextOrNull();
        var email = row.TextOrNull();
        var phone = row.TextOrNull();
        return number is null
            ? null
            : new Person(id, Admissions.IdentityNumber.Format(number), givenName!, familyName!, email, phone);
    }
}
