using System.Text;
using System.Text.RegularExpressions;

namespace NyaWeb.Admissions.Search;

/// <summary>A word of a name, in the parts that its hyphens and apostrophes divide it into.</summary>
internal sealed partial record NameWord(IReadOnlyList<string> Parts)
{
    /// <summary>As if it had been written without them.</summary>
    public string Joined => string.Concat(Parts);

    /// <summary>The words in lower case, with their accents.</summary>
    public static IEnumerable<NameWord> In(string text)
    {
        var composed = Ascii.IsValid(text)
            ? text
            : Invisible().Replace(string.Concat(text.EnumerateRunes()), "").Normalize();
        return Word()
            .Matches(composed.ToLowerInvariant())
            .Select(word => new NameWord([.. word.Groups["part"].Captures.Select(part => part.Value)]));
    }

    [GeneratedRegex(
        @"(?<part>[\p{L}\p{M}\p{Nd}\p{Cs}-[ʼ]]+)([\p{Pd}'’‘ʼ`´]+(?<part>[\p{L}\p{M}\p{Nd}\p{Cs}-[ʼ]]+))*",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Word();

    [GeneratedRegex(@"[\p{Cf}\uFFFE\uFFFF]")]
    private static partial Regex Invisible();
}
