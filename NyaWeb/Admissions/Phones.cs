using System.Text.RegularExpressions;

namespace NyaWeb.Admissions;

/// <summary>Reads phone numbers, however they are spelt.</summary>
internal static partial class Phones
{
    private const string Sweden = "46";

    /// <summary>Only digits, after a plus if it had one. Null if the text is not one number.</summary>
    public static string? ToDial(string text)
    {
        var digits = OneNumber().IsMatch(text) ? DigitsOf(text) : "";
        var plus = text.Contains('+') ? "+" : "";

        // The area code's zero is not dialled after the country code.
        var dialled = (plus + digits).Replace($"+{Sweden}0", $"+{Sweden}");
        return digits.Length is >= 7 and <= 17 ? dialled : null;
    }

    /// <summary>
    /// The same for every spelling of a number: its digits without leading zeros and without Sweden's country code.
    /// Snapshots store it, so a change needs a new format. Null if the text is not one number.
    /// </summary>
    public static string? KeyOf(string text)
    {
        if (ToDial(text) is not { } dialled)
        {
            return null;
        }

        // A single leading zero begins an area code, such as Lund's 046.
        var isNational = dialled is ['0', not '0', ..];
        var digits = dialled.TrimStart('+', '0');
        var hasCountry = !isNational && digits.Length > 8 && digits.StartsWith(Sweden, StringComparison.Ordinal);
        return hasCountry ? digits[Sweden.Length..].TrimStart('0') : digits;
    }

    /// <summary>The numbers in a cell, which may have several, with words between them.</summary>
    public static IEnumerable<string> In(string text) => Between().Split(text).Select(ToDial).OfType<string>();

    // A zero in brackets is dialled only from within the country.
    private static string DigitsOf(string text) => string.Concat(text.Replace("(0)", "").Where(char.IsAsciiDigit));

    [GeneratedRegex(@"^[\s(\p{Cf}]*\+?[0-9\s\p{Pd}\p{Cf}\u2212()./]+\z")]
    private static partial Regex OneNumber();

    [GeneratedRegex(@"[,;:\p{L}]+|(?<=([0-9][ -]?){7})/", RegexOptions.ExplicitCapture)]
    private static partial Regex Between();
}
