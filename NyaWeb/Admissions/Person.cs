using Microsoft.Data.Sqlite;
using NyaWeb.Storage;

namespace NyaWeb.Admissions;

/// <summary>An applicant who is not protected.</summary>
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

    public string FullName => $"{GivenName} {FamilyName}".Trim();

    public string ListedName => GivenName == "" ? FamilyName : $"{FamilyName}, {GivenName}";

    /// <summary>Reads a row that starts with <see cref="Columns"/>; null for a protected applicant.</summary>
    public static Person? Read(SqliteDataReader row) =>
        row.IsDBNull(1)
            ? null
            : new(
                row.GetString(0),
                Admissions.IdentityNumber.Format(row.GetString(1)),
                row.GetString(2),
                row.GetString(3),
                row.TextOrNull(4),
                row.TextOrNull(5)
            );
}
