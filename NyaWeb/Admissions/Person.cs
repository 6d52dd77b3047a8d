using NyaWeb.Storage;

namespace NyaWeb.Admissions;

/// <summary>An applicant who is not protected. One of the two names may be empty.</summary>
/// <param name="IdentityNumber">With its dash, or as a report had it if it is faulty.</param>
internal sealed record Person(
    string Id,
    string IdentityNumber,
    string GivenName,
    string FamilyName,
    string? Email,
    string? Phone
)
{
    public const string Columns =
        "p.id, p.identity_number, p.given_name, p.family_name, p.email, p.phone, p.faulty_number";

    /// <summary>Finds the applicant with a key. One who has left the export has no row.</summary>
    public const string ByKey = $"SELECT {Columns} FROM applicants p WHERE p.key = ?1";

    public bool HasFaultyNumber { get; init; }

    /// <summary>Null if a faulty number does not tell it.</summary>
    public string? DateOfBirth
    {
        get
        {
            var number = HasFaultyNumber ? Admissions.IdentityNumber.BirthDigitsIn(IdentityNumber) : IdentityNumber;
            return number is null ? null : Admissions.IdentityNumber.DateOfBirth(number);
        }
    }

    public string FullName => $"{GivenName} {FamilyName}".Trim();

    public string ListedName => GivenName == "" || FamilyName == "" ? FullName : $"{FamilyName}, {GivenName}";

    /// <summary>Reads <see cref="Columns"/>. Null for a protected applicant.</summary>
    public static Person? Read(SqlRow row)
    {
        var id = row.Text();
        var number = row.TextOrNull();
        var givenName = row.TextOrNull();
        var familyName = row.TextOrNull();
        var email = row.TextOrNull();
        var phone = row.TextOrNull();
        var faultyNumber = row.TextOrNull();
        if (number is null)
        {
            return null;
        }

        var shown = faultyNumber ?? Admissions.IdentityNumber.Format(number);
        return new Person(id, shown, givenName!, familyName!, email, phone)
        {
            HasFaultyNumber = faultyNumber is not null,
        };
    }
}
