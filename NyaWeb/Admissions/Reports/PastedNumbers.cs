using System.Text.RegularExpressions;

namespace NyaWeb.Admissions.Reports;

/// <summary>The identity numbers in a text that has been pasted from another system, such as Ladok.</summary>
internal sealed partial class PastedNumbers
{
    public const int MaxLength = 1024 * 1024;

    /// <summary>Each with its century if it was written, and otherwise as 10 characters.</summary>
    private readonly HashSet<string> _numbers = [];

    /// <summary>What may be either an identity number or a phone number. It counts only if it is someone's in the list.</summary>
    private readonly HashSet<string> _uncertain = [];

    public PastedNumbers(string text)
    {
        // A spreadsheet drops the leading zeros of those who were born from 2000 to 2009.
        var padded = WithoutZeros()
            .Replace(text, digits =>
                IsNumber(digits.Value.PadLeft(10, '0')) ? digits.Value.PadLeft(10, '0') : digits.Value
            );
        foreach (var written in LikeANumber().Matches(padded).Select(match => match.Value))
        {
            var couldBeAPhone = LikeAMobile().IsMatch(written);
            if (IdentityNumber.ParseTyped(written) is { HasRightCheckDigit: true } number)
            {
                (couldBeAPhone ? _uncertain : _numbers).Add(number.Century + number.Ten);
            }
            else if (!couldBeAPhone)
            {
                Faulty++;
            }
        }

        Faulty += Rounded().Count(text);

        // The same person may be written both with and without the century.
        _numbers.ExceptWith([.. _numbers.Where(number => number.Length == 12).Select(number => number[2..])]);
    }

    public int Count => _numbers.Count + _uncertain.Count;

    /// <summary>How many are written as identity numbers, but have a wrong check digit or have been rounded by a spreadsheet.</summary>
    public int Faulty { get; }

    public bool Has(Person person) =>
        SpellingsOf(person).Any(one => _numbers.Contains(one) || _uncertain.Contains(one));

    /// <summary>How many of the numbers belong to none of these people.</summary>
    public int CountOthersThan(IEnumerable<Person> people) => _numbers.Except(people.SelectMany(SpellingsOf)).Count();

    private static bool IsNumber(string ten) =>
        IdentityNumber.CheckDigit(ten) == ten[9] && IdentityNumber.CanBeAPersons($"20{ten}", DateOnly.MaxValue);

    private static string[] SpellingsOf(Person person)
    {
        var twelve = person.IdentityNumber.Replace("-", "");
        return person.HasFaultyNumber ? [] : [twelve, twelve[2..]];
    }

    // A space may stand for the dash, but not if more of a date follows it.
    [GeneratedRegex(
        @"(?<![0-9])((19|20)[0-9]{2}-[0-9]{2}-[0-9]{2}|(18|19|20)?[0-9]{6})( ?[\p{Pd}\u2212+] ?|[. \u00A0])?[0-9A-Za-z][0-9]{3}(?![0-9]|-[0-9]{2}-)",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex LikeANumber();

    [GeneratedRegex(@"(?<![\w-])[1-9][0-9]{6,8}(?![\w-]|[.+ ][0-9A-Za-z][0-9]{3}\b)")]
    private static partial Regex WithoutZeros();

    [GeneratedRegex("^07[02369][0-9]{7}$")]
    private static partial Regex LikeAMobile();

    // Such as 2,00301E+11.
    [GeneratedRegex(@"[0-9][Ee]\+(0?[89]|1[01])\b")]
    private static partial Regex Rounded();
}
