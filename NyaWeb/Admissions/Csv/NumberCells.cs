using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.RegularExpressions;

namespace NyaWeb.Admissions.Csv;

/// <summary>Reads numbers. One that could mean two things is reported, and gives null.</summary>
internal static partial class NumberCells
{
    private const int MaxWhole = 1_000_000;

    public static int? Whole(this IRow row, string column, int least, bool required = false)
    {
        if (row.TextUnlessDash(column, required) is not { } text)
        {
            return null;
        }

        var number = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var plain)
            ? plain
            : row.Number(column);
        if (number is null)
        {
            return null;
        }

        var isFit = double.IsInteger(number.Value) && number >= least && number <= MaxWhole;
        return isFit
            ? (int)number
            : row.Refuse<int?>(column, $"{row.Quote(text)} is not a whole number from {least} to {MaxWhole}.");
    }

    /// <param name="isSmall">Whether the value is known to be below a thousand, so that 1,250 can only be one and a quarter.</param>
    public static double? Number(this IRow row, string column, bool isSmall = false)
    {
        var text = Cells.Unmarked(row[column]);
        if (text is "" or "-")
        {
            return null;
        }

        if (!isSmall && Thousands().IsMatch(text))
        {
            return row.Refuse<double?>(
                column,
                $"{row.Quote(text)} is ambiguous: are those decimals or thousands? Write it without the separator, or with four decimals."
            );
        }

        const NumberStyles Styles = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        var unsigned = text.StartsWith('+') ? text[1..] : text;
        var plain = GroupSpace().Replace(WithoutFloatNoise(unsigned), "").Replace(',', '.');
        if (double.TryParse(plain, Styles, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number))
        {
            return number;
        }

        var guess = LikeDate().IsMatch(text) ? " Excel may have turned it into a date." : "";
        return row.Refuse<double?>(column, $"{row.Quote(text)} is not a number of zero or more.{guess}");
    }

    /// <summary>1.05 comes out of a column of single precision as 1.0499999523162842. Any other text stays as it is.</summary>
    [return: NotNullIfNotNull(nameof(text))]
    public static string? WithoutFloatNoise(string? text)
    {
        if (text is null || text.Length < 8 || !ManyDecimals().IsMatch(text))
        {
            return text;
        }

        var written = float.Parse(text.Replace(',', '.'), CultureInfo.InvariantCulture);
        var shorter = written.ToString("0.#####", CultureInfo.InvariantCulture);
        var isTheSame = float.Parse(shorter, CultureInfo.InvariantCulture) == written;
        return isTheSame ? shorter.Replace('.', text.Contains(',') ? ',' : '.') : text;
    }

    [GeneratedRegex(@"^[0-9]{1,4}[.,][0-9]{6,}([Ee][+-]0?[0-3])?\z")]
    private static partial Regex ManyDecimals();

    [GeneratedRegex("^[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"(?<=[0-9])\s(?=[0-9]{3}(?![0-9]))")]
    private static partial Regex GroupSpace();

    [GeneratedRegex(@"^[0-9]+([-./ ]\p{L}{3}|[-/][0-9])|^\p{L}{3}[-./ ][0-9]")]
    private static partial Regex LikeDate();
}
