using System.Text;
using System.Text.RegularExpressions;

namespace NyaWeb.Admissions.Search;

/// <summary>One word of a name. Hyphens split it into halves, and apostrophes split each half into parts.</summary>
internal sealed partial record NameWord(IReadOnlyList<IReadOnlyList<string>> Halves)
{
    // Every mark that is typed or printed for an apostrophe. Unicode classes some of them as letters.
    private const string Apostrophes = @"'`\u00B4\u02B9-\u02BF\u02C8\u2018\u2019\u201B\u2032\uFF07";
    private const string Letters = @"[\p{L}\p{M}\p{Nd}\p{Cs}-[" + Apostrophes + "]]+";

    /// <summary>As if it had been written without hyphens and apostrophes.</summary>
    public string Joined => string.Concat(Halves.SelectMany(parts => parts));

    /// <summary>Every form that finds the word. For Smith-O'Brien, these include "obrien" and "brien".</summary>
    public IEnumerable<string> Forms => Halves.SelectMany(parts => parts.Append(string.Concat(parts))).Append(Joined);

    /// <summary>The words in lower case, with their accents.</summary>
    public static IEnumerable<NameWord> In(string text)
    {
        var composed = Ascii.IsValid(text)
            ? text
            : Invisible().Replace(string.Concat(text.EnumerateRunes()), "").Normalize();
        return Word().Matches(composed.ToLowerInvariant()).Select(word => Of(word.Value));
    }

    private static NameWord Of(string word) =>
        new([.. Hyphen().Split(word).Select(PartsOf).Where(parts => parts.Count > 0)]);

    private static List<string> PartsOf(string half) => [.. Part().Matches(half).Select(part => part.Value)];

    // A space beside an apostrophe does not end the word: D' Angelo, van 't Hof.
    [GeneratedRegex(
        Letters + @"(([\p{Pd}" + Apostrophes + "]+| [" + Apostrophes + "]|[" + Apostrophes + "] )" + Letters + ")*",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Word();

    [GeneratedRegex(Letters)]
    private static partial Regex Part();

    [GeneratedRegex(@"\p{Pd}")]
    private static partial Regex Hyphen();

    [GeneratedRegex(@"[\p{Cf}\uFFFE\uFFFF]")]
    private static partial Regex Invisible();
}
