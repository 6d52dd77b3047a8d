using System.Text.RegularExpressions;

namespace NyaWeb.Admissions.Search;

/// <summary>
/// The other ways in which a word of a name is written and heard. Snapshots store what this gives, so a change
/// needs a new format.
/// </summary>
internal static partial class Spellings
{
    private static readonly (string Letter, string Pair)[] WrittenOut =
    [
        ("å", "aa"),
        ("ä", "ae"),
        ("æ", "ae"),
        ("ö", "oe"),
        ("ø", "oe"),
        ("ü", "ue"),
    ];

    /// <summary>The replacements are applied in this order, each to the result of the one before.</summary>
    private static readonly (string From, string To)[] Sounds =
    [
        ("ae", "a"),
        ("oe", "o"),
        ("ue", "u"),
        ("ph", "f"),
        ("ch", "k"),
        ("ce", "se"),
        ("ci", "si"),
        ("cy", "si"),
        ("c", "k"),
        ("qu", "kv"),
        ("q", "k"),
        ("x", "ks"),
        ("z", "s"),
        ("w", "v"),
        ("f", "v"),
        ("dt", "t"),
        ("y", "i"),
        ("j", "i"),
    ];

    /// <summary>Without accents, as from any keyboard, and with them written out, as in a passport: Müller, Muller, Mueller.</summary>
    public static IEnumerable<string> Plain(string word)
    {
        var writtenOut = WrittenOut.Aggregate(word, (text, rule) => text.Replace(rule.Letter, rule.Pair));
        return new[] { word, writtenOut }.Select(Bare).Where(plain => plain != "").Distinct();
    }

    /// <summary>
    /// A key that is the same for names that sound alike in Swedish: Karlsson, Carlsson, Carlzon. Short words get none.
    /// </summary>
    public static IEnumerable<string> Sound(string word)
    {
        var withE = word.Replace('ä', 'e').Replace('æ', 'e');
        return new[] { word, withE }.Select(Bare).Where(plain => plain.Length >= 3).Select(SoundOf).Distinct();
    }

    /// <summary>The keys that are one letter from one of <see cref="Sound"/>'s: dropped, added or wrong.</summary>
    public static IEnumerable<string> OneLetterFrom(string sound)
    {
        const string LettersOfSounds = "abdeghiklmnoprstuv";
        foreach (var at in Enumerable.Range(0, sound.Length + 1))
        {
            var without = at < sound.Length ? sound.Remove(at, 1) : sound;
            yield return without;
            foreach (var letter in LettersOfSounds)
            {
                yield return sound.Insert(at, $"{letter}");
                yield return without.Insert(at, $"{letter}");
            }
        }
    }

    /// <summary>Without what differs most between spellings of a name from another alphabet: doubled letters, and a final t for d.</summary>
    public static string Simplified(string plain)
    {
        var single = Doubled().Replace(plain, "$1");
        return single.EndsWith('t') ? $"{single[..^1]}d" : single;
    }

    /// <summary>The first letter and the consonants, which Mohammed, Muhammad and Mohamed share.</summary>
    public static string Consonants(string plain) =>
        string.Concat(Simplified(plain).Where((letter, position) => position == 0 || !"aeiouy".Contains(letter)));

    private static string Bare(string word) => Names.Searchable(word).Replace(" ", "");

    private static string SoundOf(string plain)
    {
        var heard = Sounds.Aggregate(Silent().Replace(plain, ""), (text, rule) => text.Replace(rule.From, rule.To));
        var single = Doubled().Replace(InnerH().Replace(heard, ""), "$1");
        return single.EndsWith("sen", StringComparison.Ordinal) ? $"{single[..^3]}son" : single;
    }

    [GeneratedRegex("^[hldg](?=j)")]
    private static partial Regex Silent();

    [GeneratedRegex("(?<=.)h")]
    private static partial Regex InnerH();

    [GeneratedRegex(@"(.)\1+")]
    private static partial Regex Doubled();
}
