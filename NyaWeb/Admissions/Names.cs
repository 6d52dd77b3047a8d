using System.Globalization;
using System.Text;

namespace NyaWeb.Admissions;

/// <summary>How names are searched and sorted.</summary>
internal static class Names
{
    private static readonly CompareInfo Swedish = CultureInfo.GetCultureInfo("sv-SE").CompareInfo;

    public static StringComparer Order { get; } = Swedish.GetStringComparer(CompareOptions.None);

    /// <summary>Bytes that compare in Swedish alphabetical order, by family name first. SQLite can sort them without ICU.</summary>
    public static byte[] SortKey(string family, string given = "") =>
        Swedish.GetSortKey($"{family}\t{given}", CompareOptions.IgnoreCase).KeyData;

    /// <summary>A person's <see cref="SortKey"/>. Someone who has only a given name is sorted by that.</summary>
    public static byte[] OrderOf(string family, string given) => family == "" ? SortKey(given) : SortKey(family, given);

    /// <summary>Lower case without accents, so that a name is found from any keyboard, with spaces between the words.</summary>
    public static string Searchable(string text)
    {
        var plain = Ascii.IsValid(text) ? text : string.Concat(text.EnumerateRunes().Select(Plain));
        return string.Create(plain.Length, plain, static (folded, source) =>
        {
            for (var i = 0; i < source.Length; i++)
            {
                folded[i] =
                    char.IsLetterOrDigit(source[i]) || char.IsSurrogate(source[i])
                        ? char.ToLowerInvariant(source[i])
                        : ' ';
            }
        });
    }

    public static string[] Words(string text) => Searchable(text).Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static string Plain(Rune rune) =>
        Rune.ToLowerInvariant(rune).Value switch
        {
            'ø' or 'ö' => "o",
            'æ' or 'å' or 'ä' => "a",
            'ß' => "ss",
            'ł' => "l",
            'đ' or 'ð' => "d",
            'ı' => "i",
            'þ' => "th",
            'œ' => "oe",
            _ when Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format => "",
            _ when rune.IsAscii || !Rune.IsLetter(rune) => rune.ToString(),
            _ => string.Concat(
                rune.ToString()
                    .Normalize(NormalizationForm.FormD)
                    .Where(c => char.GetUnicodeCategory(c) != UnicodeCategory.NonSpacingMark)
            ),
        };
}
