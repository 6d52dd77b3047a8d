using Microsoft.Data.Sqlite;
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
    public const int ColumnCount = 6;

    public string FullName => $"{GivenName} {FamilyName}".Trim();

    public string ListedName => GivenName == "" || FamilyName == "" ? FullName : $"{FamilyName}, {GivenName}";

    /// <summary>Reads a row that starts with <see cref="Columns"/>; null for a protected applicant.</summary>
    public static Person? Read(SqliteDataReader row)
    {
        if (row.IsDBNull(1))
        {
            return null;
        }

        var number = Admissions.IdentityNumber.Format(row.GetString(1));
        return new Person(
            row.GetString(0),
            number,
            row.GetString(2),
            row.GetString(3),
            row.TextOrNull(4),
            row.TextOrNull(5)
        );
    }
}
