using System.Text.RegularExpressions;

namespace NyaWeb.Admissions.Reports;

/// <summary>The identity numbers in a text that has been pasted from another system, such as Ladok.</summary>
internal sealed partial class PastedNumbers
{
    public const int MaxLength = 1024 * 1024;

    /// <summary>Each with its century if it was written, and otherwise as 10 characters.</summary>
    private readonly HashSet<string> _numbers = [];

    /// <summary>Short numbers that may have lost their leading zeros in a spreadsheet, or may be something else.</summary>
    private readonly HashSet<string> _padded = [];

    public PastedNumbers(string text)
    {
        foreach (Match written in LikeANumber().Matches(text))
        {
            if (IdentityNumber.ParseTyped(written.Value) is { HasRightCheckDigit: true } number)
            {
                _numbers.Add(number.Century + number.Ten);
            }
            else
            {
                Faulty++;
            }
        }

        // The same person may be written both with and without the century.
        _numbers.ExceptWith([.. _numbers.Where(number => number.Length == 12).Select(number => number[2..])]);
        _padded.UnionWith(WithoutZeros().Matches(text).Select(digits => digits.Value.PadLeft(10, '0')));
    }

    public int Count => _numbers.Count;

    /// <summary>How many are written as identity numbers, but have a wrong check digit.</summary>
    public int Faulty { get; }

    public bool Has(Person person) => SpellingsOf(person).Any(one => _numbers.Contains(one) || _padded.Contains(one));

    /// <summary>How many of the numbers belong to none of these people.</summary>
    public int CountOthersThan(IEnumerable<Person> people) => _numbers.Except(people.SelectMany(SpellingsOf)).Count();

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

    [GeneratedRegex("(?<![0-9])[1-9][0-9]{6,8}(?![0-9])")]
    private static partial Regex WithoutZeros();
}
