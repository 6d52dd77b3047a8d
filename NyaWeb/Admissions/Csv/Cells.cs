using System.Text;
using System.Text.RegularExpressions;

namespace NyaWeb.Admissions.Csv;

/// <summary>Reads the current row's text as people and databases write it. A cell that is wrong is reported, and gives null.</summary>
internal static partial class Cells
{
    public const int MaxCodeLength = 64;

    public static string? Text(this IRow row, string column, bool required = false)
    {
        var text = ForeignText.Unescaped(WithoutFormula(row[column]));
        if (ForeignText.DoubtfulEscapeIn(text) is { } escape)
        {
            row.Warn(column, $"it has {escape}, which looks like another format's escape. It is kept as it stands.");
        }

        return Checked(row, column, text, required);
    }

    private static string? Checked(IRow row, string column, string text, bool required)
    {
        if (text == "")
        {
            return required ? row.Refuse<string>(column, "it is empty.") : null;
        }

        if (text[0] == '#' && SpreadsheetError().IsMatch(text))
        {
            return row.Refuse<string>(column, $"{row.Quote(text)} is a spreadsheet's error, not a value.");
        }

        if (ForeignText.IsPlainAscii(text))
        {
            return text;
        }

        if (ControlCharacter().Match(text) is { Success: true } control)
        {
            row.Warn(
                column,
                $"it has the invisible control character U+{(int)control.Value[0]:X4}, which is left out."
            );
            return Checked(row, column, ControlCharacter().Replace(text, "").Trim(), required);
        }

        if (Damage().IsMatch(text))
        {
            return row.Refuse<string>(
                column,
                "it has damaged characters: the file mixes encodings, or was once read in the wrong one."
            );
        }

        if (LikelyDamage().IsMatch(text))
        {
            row.Warn(column, "it seems to have damaged characters, as when UTF-8 has been read as Windows-1252.");
        }

        return text.ReplaceLineEndings("\n").Replace('\u00A0', ' ').Normalize(NormalizationForm.FormC);
    }

    /// <summary>Reads a text cell in which a lone dash means null, as DB2 writes it.</summary>
    public static string? TextUnlessDash(this IRow row, string column, bool required = false) =>
        row[column] == "-" && !required ? null : row.Text(column, required);

    public static string? Name(this IRow row, string column, bool required)
    {
        var name = row.TextUnlessDash(column, required);
        if (name?.Contains('?') == true)
        {
            row.Warn(column, "it has a question mark, which is often a letter that was lost in a narrow code page.");
        }

        return name;
    }

    /// <summary>Reads a text cell that often holds only digits, so that a spreadsheet may have treated it as a number.</summary>
    public static string? Digits(this IRow row, string column, bool required = false)
    {
        if (row.TextUnlessDash(column, required) is not { } text)
        {
            return null;
        }

        if (text.Contains('+') && Exponent().IsMatch(text))
        {
            return row.Refuse<string>(
                column,
                $"{row.Quote(text)} has been rounded by Excel, and its digits are lost. Export again, with the column formatted as text."
            );
        }

        return WithoutDecimals(text);
    }

    /// <summary>A numeric column gives 3011.0 for 3011.</summary>
    public static string WithoutDecimals(string text) =>
        text.EndsWith('0') ? ZeroDecimals().Replace(Unmarked(text), "") : Unmarked(text);

    /// <summary>An id or code. It may end up in a URL or a GMAI value.</summary>
    public static string? Code(this IRow row, string column, bool required = true)
    {
        var code = row.Digits(column, required);
        if (code is null)
        {
            return null;
        }

        if (code.Length > MaxCodeLength)
        {
            return row.Refuse<string>(column, $"it is over {MaxCodeLength} characters.");
        }

        return code.AsSpan().ContainsAny('\n', '\t')
            ? row.Refuse<string>(column, "it has a line break or a tab.")
            : SignedWhole(code) ?? code;
    }

    public static bool? YesOrNo(this IRow row, string column, bool required = false)
    {
        var text = row.TextUnlessDash(column, required);
        return text is null
            ? null
            : AsYesOrNo(text) ?? row.Refuse<bool?>(column, $"{row.Quote(text)} is not ja or nej.");
    }

    public static bool? AsYesOrNo(string text) =>
        (SignedWhole(text) ?? text).ToLowerInvariant() switch
        {
            "ja" or "j" or "yes" or "y" or "true" or "t" or "sant" or "1" or "+1" or "1.0" => true,
            "nej" or "n" or "no" or "false" or "f" or "falskt" or "0" or "+0" or "0.0" => false,
            _ => null,
        };

    /// <summary>
    /// A numeric column drops a phone number's leading zero or plus. It can be restored with certainty only for a
    /// Swedish mobile number.
    /// </summary>
    public static string? Phone(this IRow row, string column)
    {
        var text = row.Digits(column);
        var digits = text is null ? "" : SignedWhole(text) ?? text;
        if (digits is [>= '1' and <= '9', '.' or ',', ..] && digits.Contains('E', StringComparison.OrdinalIgnoreCase))
        {
            row.Warn(column, "it has an exponent, as from a numeric column, so digits may be lost.");
            return text;
        }

        if (!BareNumber().IsMatch(digits))
        {
            return text;
        }

        if (SwedishMobile().Match(string.Concat(digits.Where(char.IsAsciiDigit))) is { Success: true } mobile)
        {
            return (mobile.Groups["country"].Success ? "+" : "0") + mobile.Value;
        }

        row.Warn(column, "it begins with neither 0 nor +. A numeric column may have dropped that.");
        return text;
    }

    /// <summary>Removes the marks that stop a spreadsheet from treating a cell as a number.</summary>
    public static string Unmarked(string text) => text.Length > 1 && text[0] == '\'' ? text[1..] : WithoutFormula(text);

    /// <summary>The digits of a whole number as DB2 writes a decimal, +0003011.; null for anything else.</summary>
    public static string? SignedWhole(string text) =>
        text.StartsWith('+') && text.EndsWith('.') && Signed().Match(text) is { Success: true } match
            ? match.Groups[1].Value
            : null;

    public static T? Refuse<T>(this IRow row, string column, string problem)
    {
        row.Fail(column, problem);
        return default;
    }

    public static string Quote(string text) => text.Length <= 40 ? $"'{text}'" : $"'{text[..40]}…'";

    /// <summary>Reads a text cell without decoding any escapes, as a file name needs.</summary>
    public static string? Verbatim(this IRow row, string column) =>
        Checked(row, column, WithoutFormula(row[column]), required: true);

    /// <summary>Exports for Excel write text as ="Åsa".</summary>
    private static string WithoutFormula(string text)
    {
        var isFormula = text.Length >= 3 && text.StartsWith("=\"", StringComparison.Ordinal) && text.EndsWith('"');
        return isFormula ? text[2..^1].Replace("\"\"", "\"").Trim() : text;
    }

    [GeneratedRegex(@"^\+0*([0-9]+)\.$")]
    private static partial Regex Signed();

    [GeneratedRegex(@"^[0-9]([.,][0-9]+)?E\+[0-9]+$", RegexOptions.IgnoreCase)]
    private static partial Regex Exponent();

    [GeneratedRegex(@"^#(N/A|SAKNAS!|REF!|REFERENS!|NAME\?|NAMN\?|VALUE!|VÄRDEFEL!|DIV/0!|#+)$")]
    private static partial Regex SpreadsheetError();

    [GeneratedRegex(@"^[1-9]([0-9]{5,}|[0-9]{0,2}([ ,.][0-9]{3}){2,})\z")]
    private static partial Regex BareNumber();

    [GeneratedRegex("^(?<country>46)?7[02369][0-9]{7}$")]
    private static partial Regex SwedishMobile();

    // NUL characters at the end of a cell are padding. Anywhere else, they show that UTF-16 has been misread.
    [GeneratedRegex(@"[\x01-\x1F\x7F-[\t\r\n]]|(?<!\0)\0+\z")]
    private static partial Regex ControlCharacter();

    [GeneratedRegex(@"(?<=^[0-9]{3,})[.,]0+\z")]
    private static partial Regex ZeroDecimals();

    // Matches signs of a wrong encoding: control characters, the replacement character, and UTF-8's å, ä, ö and é read
    // as Windows-1252.
    [GeneratedRegex(@"[\p{Cc}\uFFFD-\uFFFF-[\t\r\n]]|Ã[¥¤¶…„–©]")]
    private static partial Regex Damage();

    // Any other UTF-8 letter or dash read as Windows-1252: a lead byte, followed by a character that no real word has
    // there.
    [GeneratedRegex(
        @"[ÂÃ][\u00A1-\u00BF€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]|[ÄÅÈÐÑ][\u00A1-\u00AA\u00AC-\u00BA\u00BC-\u00BF€‚ƒ„†‡ˆ‰‹˜™›]|\p{Ll}[ÄÅ][ŒŸšž]|â€|á[º»]"
    )]
    private static partial Regex LikelyDamage();
}
