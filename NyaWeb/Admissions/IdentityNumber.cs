using System.Globalization;
using System.Text.RegularExpressions;

namespace NyaWeb.Admissions;

/// <summary>
/// A personnummer, samordningsnummer or interim number, as someone wrote it. The date is not checked,
/// since a samordningsnummer's may be impossible.
/// </summary>
/// <param name="Century">Null if only ten characters were written.</param>
/// <param name="IsOverHundred">A plus in place of the dash says that the person has turned 100.</param>
internal readonly partial record struct IdentityNumber(string? Century, string Ten, bool IsOverHundred)
{
    /// <summary>Luhn over the last ten characters. An interim number's letter counts as 1.</summary>
    public bool HasRightCheckDigit => CheckDigit(Ten) == Ten[9];

    public static bool IsSeparator(char c) =>
        c is '+' or '\u2212'
        || char.IsWhiteSpace(c)
        || char.GetUnicodeCategory(c) is UnicodeCategory.DashPunctuation or UnicodeCategory.Format;

    public static IdentityNumber? Parse(string text)
    {
        Span<char> compact = stackalloc char[12];
        var length = 0;
        foreach (var c in text)
        {
            if (IsSeparator(c))
            {
                continue;
            }

            if (length == compact.Length || !char.IsAsciiLetterOrDigit(c))
            {
                return null;
            }

            compact[length++] = char.ToUpperInvariant(c);
        }

        return
            length is 10 or 12
            && !compact[..(length - 4)].ContainsAnyExceptInRange('0', '9')
            && !compact[(length - 3)..length].ContainsAnyExceptInRange('0', '9')
            ? new(length == 12 ? new(compact[..2]) : null, new(compact[(length - 10)..length]), text.Contains('+'))
            : null;
    }

    /// <summary>Also takes a dot for the dash. In a file, a dot may be a decimal point.</summary>
    public static IdentityNumber? ParseTyped(string text) => Parse(text.Replace('.', '-'));

    public static char CheckDigit(ReadOnlySpan<char> firstNine)
    {
        var sum = 0;
        for (var i = 0; i < 9; i++)
        {
            var product = (char.IsAsciiDigit(firstNine[i]) ? firstNine[i] - '0' : 1) * (2 - (i % 2));
            sum += (product / 10) + (product % 10);
        }

        return (char)('0' + ((10 - (sum % 10)) % 10));
    }

    /// <summary>With its dash, which also keeps a spreadsheet from taking it for a number.</summary>
    public static string Format(string twelve) => $"{twelve[..8]}-{twelve[8..]}";

    /// <summary>As 2003-01-01. A samordningsnummer may leave the day or the month unknown, and those are left out.</summary>
    public static string DateOfBirth(string number)
    {
        var (year, month) = (number[..4], number[4..6]);
        var day = int.Parse(number.AsSpan(6, 2), CultureInfo.InvariantCulture) % 60;
        if (month == "00")
        {
            return year;
        }

        return day == 0 ? $"{year}-{month}" : $"{year}-{month}-{day:00}";
    }

    /// <summary>The date that a faulty number begins with, as 20030101. Null unless it is written with its century.</summary>
    public static string? BirthDigitsIn(string faulty)
    {
        var digits = LeadingDate().Match(faulty).Value.Replace("-", "");
        var isDate = DateOnly.TryParseExact(digits, "yyyyMMdd", CultureInfo.InvariantCulture, default, out _);
        return isDate ? digits : null;
    }

    /// <summary>
    /// False for a date that is none or has not come, and for the birth number 000. A samordningsnummer has 60 added
    /// to its day, and may have an unknown month or day.
    /// </summary>
    public static bool CanBeAPersons(string twelve, DateOnly today)
    {
        int Part(int start, int length) => int.Parse(twelve.AsSpan(start, length), CultureInfo.InvariantCulture);

        var (year, month, day) = (Part(0, 4), Part(4, 2), Part(6, 2));
        if (year > today.Year || month > 12 || twelve.AsSpan(8, 3) is "000")
        {
            return false;
        }

        if (day >= 60)
        {
            return day <= 91;
        }

        var isDate = year >= 1 && month >= 1 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        return isDate && new DateOnly(year, month, day) <= today;
    }

    /// <summary>
    /// All twelve characters. Without a century, the number gets the latest one that is not in the future. A plus makes
    /// it a century earlier.
    /// </summary>
    public string Twelve(int thisYear)
    {
        var year = ((Ten[0] - '0') * 10) + (Ten[1] - '0');
        return (Century ?? $"{((thisYear - year) / 100) - (IsOverHundred ? 1 : 0)}") + Ten;
    }

    // 10 digits in a row have no century, although they may begin with 19 or 20.
    [GeneratedRegex(@"^(19|20)[0-9]{2}(-[0-9]{2}-[0-9]{2}|[0-9]{4}(?![0-9]{2}\z))")]
    private static partial Regex LeadingDate();
}
