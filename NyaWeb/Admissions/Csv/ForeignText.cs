using System.Buffers;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;

namespace NyaWeb.Admissions.Csv;

/// <summary>Takes away what other programs leave in a text: invisible characters, and their own formats' escapes.</summary>
internal static partial class ForeignText
{
    private static readonly SearchValues<char> EscapeMarks = SearchValues.Create("&\\_%='");

    public static bool IsPlainAscii(string text) => !text.AsSpan().ContainsAnyExceptInRange(' ', '~');

    /// <summary>Without direction marks and the like. A word processor's line break or special space becomes a space.</summary>
    public static string Visible(string text) =>
        IsPlainAscii(text) ? text : OddSpace().Replace(Invisible().Replace(text, ""), " ");

    /// <summary>Decodes the escapes that no person would type: HTML's, Excel's, JSON's and a backslashed apostrophe.</summary>
    public static string Unescaped(string text)
    {
        static string Decode(Match escape) =>
            escape.Groups["hex"] is { Success: true } hex
                ? ((char)Convert.ToInt32(hex.Value, 16)).ToString()
                : WebUtility.HtmlDecode(escape.Groups["once"].Value is { Length: > 0 } once ? $"&{once}" : "'");

        return text.AsSpan().ContainsAny(EscapeMarks)
            ? Visible(Escape().Replace(text, escape => AsBrowsersRead(Decode(escape)))).Trim()
            : text;
    }

    /// <summary>128 to 159 are control characters in Unicode, but are meant as in Windows-1252, where 146 is an apostrophe.</summary>
    private static string AsBrowsersRead(string decoded) =>
        decoded is [>= '\x80' and <= '\x9F']
            ? CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString([(byte)decoded[0]])
            : decoded;

    /// <summary>An escape that could also be meant as it stands, or null.</summary>
    public static string? DoubtfulEscapeIn(string text) =>
        text.AsSpan().ContainsAny(EscapeMarks) && DoubtfulEscape().Match(text) is { Success: true } match
            ? match.Value
            : null;

    // Joiners are kept, since scripts such as Persian need them. A soft hyphen is kept after Ã or Â, where it shows a
    // wrong encoding.
    [GeneratedRegex(
        @"[\p{Cf}\u034F\u115F\u1160\u3164\uFE00-\uFE0F\uFFA0-[\u00AD\u200C\u200D]]|\x1B\[[0-9;]*m|\uDB40[\uDC00-\uDDEF]|(?<![ÂÃ])\u00AD|(?<![\u0600-\uDFFF])[\u200C\u200D]"
    )]
    private static partial Regex Invisible();

    [GeneratedRegex(@"[\v\f\p{Z}-[ \u00A0]]")]
    private static partial Regex OddSpace();

    // An escaped surrogate (D800 to DFFF) is not decoded, so that it gets a warning.
    [GeneratedRegex(
        @"&(amp;)*(?<once>#?\w{2,8};)|_x(?<hex>00[0-9A-F]{2})_|\\u(?![dD][89a-fA-F])(?<hex>[0-9a-fA-F]{4})|\\'"
    )]
    private static partial Regex Escape();

    // SQL's doubled apostrophe, a URL's, e-mail's quoted-printable, and bytes as programming languages print them.
    [GeneratedRegex(
        @"(?<=\p{L})(''|%2[07])(?=\p{L})|&#[0-9]+|[%=]C[2-5][%=][89AB][0-9A-F]|\\[xu][0-9a-fA-F]{2,4}|\\30[2-5]\\2[0-7]{2}"
    )]
    private static partial Regex DoubtfulEscape();
}
