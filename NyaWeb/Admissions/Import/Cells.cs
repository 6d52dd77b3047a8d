using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace NyaWeb.Admissions.Import;

/// <summary>Reads the current row's cells as people write them. A cell that is wrong or ambiguous is reported, and gives null.</summary>
internal static partial class Cells
{
    private const int MaxCodeLength = 64;

    private static readonly CultureInfo[] Languages =
    [
        CultureInfo.InvariantCulture,
        CultureInfo.GetCultureInfo("sv-SE"),
    ];
    private static readonly string[] DateForms =
    [
        "yyyy-M-d",
        "yyyy/M/d",
        "yyyy.M.d",
        "yyyyMMdd",
        "d.M.yyyy",
        "d MMMM yyyy",
        "d MMM yyyy",
        "d-MMM-yyyy",
        "d-MMM-yy",
        "MMMM d, yyyy",
        "MMM d, yyyy",
    ];

    public static string? Text(this CsvTable row, string column, bool required = false)
    {
        var text = row[column];
        if (text == "")
        {
            return required ? row.Refuse<string>(column, "it is empty.") : null;
        }

        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text[0] == '#' && SpreadsheetError().IsMatch(text)
                ? row.Refuse<string>(column, $"{Quote(text)} is a spreadsheet's error, not a value.")
                : text;
        }

        return Damage().IsMatch(text)
            ? row.Refuse<string>(
                column,
                "it has damaged characters: the file mixes encodings, or was once read in the wrong one."
            )
            : text.ReplaceLineEndings("\n").Replace('\u00A0', ' ').Normalize(NormalizationForm.FormC);
    }

    /// <summary>Text that is made of digits often enough for a spreadsheet to take it for a number.</summary>
    public static string? Digits(this CsvTable row, string column, bool required = false) =>
        row.Text(column, required) switch
        {
            ['=', '"', .. var inner, '"'] when inner != "" => inner,
            ['\'', _, ..] and var marked => marked[1..],
            { } text when text.Contains('+') && Exponent().IsMatch(text) => row.Refuse<string>(
                column,
                $"{Quote(text)} has been rounded by Excel, and its digits are lost. Export again, with the column formatted as text."
            ),
            var text => text,
        };

    /// <summary>An id or code. It may end up in a URL or a GMAI value.</summary>
    public static string? Code(this CsvTable row, string column) =>
        row.Digits(column, required: true) switch
        {
            { Length: > MaxCodeLength } => row.Refuse<string>(column, $"it is over {MaxCodeLength} characters."),
            { } code when code.AsSpan().ContainsAny('\n', '\t') => row.Refuse<string>(
                column,
                "it has a line break or a tab."
            ),
            var code => code,
        };

    public static bool? YesOrNo(this CsvTable row, string column, bool required = false) =>
        row.Text(column, required)?.ToLowerInvariant() switch
        {
            null => null,
            "ja" or "j" or "yes" or "y" or "true" or "sant" or "1" => true,
            "nej" or "n" or "no" or "false" or "falskt" or "0" => false,
            _ => row.Refuse<bool?>(column, $"{Quote(row[column])} is not ja or nej."),
        };

    public static int? Whole(this CsvTable row, string column, int least, bool required = false)
    {
        var text = row.Text(column, required);
        var number = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var plain)
            ? plain
            : row.Number(column);
        return number is null ? null
            : double.IsInteger(number.Value) && number >= least && number <= 1_000_000 ? (int)number
            : row.Refuse<int?>(column, $"{Quote(row[column])} is not a whole number from {least} to 1000000.");
    }

    /// <param name="isSmall">Whether the value is known to be below a thousand, so that 1,250 can only be one and a quarter.</param>
    public static double? Number(this CsvTable row, string column, bool isSmall = false)
    {
        var text = row[column];
        if (text == "")
        {
            return null;
        }

        if (!isSmall && Thousands().IsMatch(text))
        {
            return row.Refuse<double?>(
                column,
                $"{Quote(text)} is ambiguous: are those decimals or thousands? Write it without the separator, or with four decimals."
            );
        }

        var plain = (text.Length > 4 ? GroupSpace().Replace(text, "") : text).Replace(',', '.');
        return
            double.TryParse(
                plain,
                NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent,
                CultureInfo.InvariantCulture,
                out var number
            ) && double.IsFinite(number)
            ? number
            : row.Refuse<double?>(
                column,
                $"{Quote(text)} is not a number of zero or more.{(LikeDate().IsMatch(text) ? " Excel may have turned it into a date." : "")}"
            );
    }

    /// <summary>As yyyy-MM-dd. A time of day after the date is dropped.</summary>
    public static string? Date(this CsvTable row, string column)
    {
        if (row.Text(column) is not { } text)
        {
            return null;
        }

        DateOnly[] Readings(string date, params string[] forms) =>
            [
                .. Languages
                    .Select(language =>
                        DateOnly.TryParseExact(date, forms, language, DateTimeStyles.AllowInnerWhite, out var day)
                            ? day
                            : default
                    )
                    .Where(day => day.Year >= 1900),
            ];

        if (Readings(text, "yyyy-MM-dd") is [_, ..])
        {
            return text;
        }

        // Swedish abbreviations come with and without their full stop.
        var written = TimeOfDay().Replace(text, "");
        DateOnly[] readings =
        [
            .. Readings(written, DateForms),
            .. Readings(BareMonth().Replace(written, "$0."), DateForms),
            .. Readings(written, "d/M/yyyy", "d-M-yyyy", "d/M yyyy"),
            .. Readings(written, "M/d/yyyy", "M-d-yyyy"),
        ];
        return readings.Distinct().ToArray() switch
        {
            [var day] => day.ToString("O", CultureInfo.InvariantCulture),
            [] when written.Length == 5 && written.All(char.IsAsciiDigit) => row.Refuse<string>(
                column,
                $"{Quote(text)} is Excel's serial number for a date. Format the column as yyyy-mm-dd."
            ),
            [] => row.Refuse<string>(
                column,
                $"{Quote(text)} is not a date with a four-digit year. Write it as yyyy-mm-dd."
            ),
            _ => row.Refuse<string>(
                column,
                $"{Quote(text)} is ambiguous: the day and the month could be either way round. Write it as yyyy-mm-dd."
            ),
        };
    }

    public static T? Refuse<T>(this CsvTable row, string column, string problem)
    {
        row.Fail(column, problem);
        return default;
    }

    public static string Quote(string text) => text.Length <= 40 ? $"'{text}'" : $"'{text[..40]}…'";

    [GeneratedRegex(@"^[0-9]([.,][0-9]+)?E\+[0-9]+$", RegexOptions.IgnoreCase)]
    private static partial Regex Exponent();

    [GeneratedRegex(@"^#(N/A|SAKNAS!|REF!|REFERENS!|NAME\?|NAMN\?|VALUE!|VÄRDEFEL!|DIV/0!|#+)$")]
    private static partial Regex SpreadsheetError();

    // Control characters, what a decoder puts for bytes that it cannot read, and UTF-8's å, ä, ö and é read as Windows-1252.
    [GeneratedRegex(@"[\p{Cc}\uFFFD-\uFFFF-[\t\r\n]]|Ã[¥¤¶…„–©]")]
    private static partial Regex Damage();

    [GeneratedRegex("^[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"(?<=[0-9])\s(?=[0-9]{3}(?![0-9]))")]
    private static partial Regex GroupSpace();

    [GeneratedRegex(@"^[0-9]+([-./ ]\p{L}{3}|[-/][0-9])|^\p{L}{3}[-./ ][0-9]")]
    private static partial Regex LikeDate();

    [GeneratedRegex(
        @"(T|,? +(kl\.? )?)[0-9]{1,2}:[0-9]{2}(:[0-9]{2}([.,][0-9]+)?)? ?([AP]M|Z|UTC|[+-][0-9:]{2,5})?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TimeOfDay();

    [GeneratedRegex(@"\b\p{L}{3}\b(?!\.)")]
    private static partial Regex BareMonth();
}
