using System.Globalization;

namespace NyaWeb.Admissions.Search;

/// <summary>How closely a searched word matches a word of a name. Each level includes the ones before it.</summary>
internal enum Closeness
{
    Exact,
    WholeWord,
    Beginning,
    SoundsAlike,
}

/// <summary>
/// The terms by which an applicant is indexed, and the expressions that find them. A term's first letter says what
/// kind it is. All are letters and digits alone, so nothing that is typed can become the index's syntax.
/// </summary>
internal sealed class SearchTerms
{
    /// <summary>Longer beginnings are rare enough to be found by scanning the whole words.</summary>
    private const int LongestStoredBeginning = 12;
    private const int MaxRemembered = 50_000;

    private readonly Dictionary<string, string> _ofName = [];

    /// <summary>Every word of the names so far, without accents.</summary>
    public HashSet<string> Words { get; } = [];

    public static string WholeWord(string plain) => $"\"w{plain}\"";

    public static string SoundingLike(string sound) => $"\"s{sound}\"";

    public static string Phone(string key) => $"t{key}";

    public static string BornOn(string yymmdd) => $"b{yymmdd}";

    public static string BornIn(string year) => $"y{year}";

    public static string EndingIn(string lastFour) => $"n{lastFour.ToLowerInvariant()}";

    /// <summary>Finds those who have every word at least that close.</summary>
    public static string Expression(IEnumerable<NameWord> words, Closeness closeness)
    {
        string JoinedOrEach(string joined, List<string> pieces) =>
            pieces.Count == 1 ? pieces[0] : $"({AnyOf(joined, closeness)} OR ({string.Join(" AND ", pieces)}))";

        string OfHalf(IReadOnlyList<string> parts) =>
            JoinedOrEach(string.Concat(parts), [.. parts.Select(part => AnyOf(part, closeness))]);

        return string.Join(" AND ", words.Select(word => JoinedOrEach(word.Joined, [.. word.Halves.Select(OfHalf)])));
    }

    /// <param name="identityNumber">All 12 characters, or only the date of birth. Null if not even that is known.</param>
    public string Of(string givenName, string familyName, string? identityNumber, string? phone)
    {
        var number = identityNumber is null ? "" : OfNumber(identityNumber);
        var phones = phone is null
            ? ""
            : string.Join(' ', Phones.In(phone).Select(number => Phone(Phones.KeyOf(number)!)));
        return $"{OfName(givenName)} {OfName(familyName)} {number} {phones}";
    }

    private static string OfNumber(string identityNumber)
    {
        // A samordningsnummer has 60 added to its day.
        var day = int.Parse(identityNumber.AsSpan(6, 2), CultureInfo.InvariantCulture) % 60;
        var born = FormattableString.Invariant($"{identityNumber[2..6]}{day:D2}");
        return $"{BornOn(born)} {BornIn(identityNumber[..4])} {EndingIn(identityNumber[8..])}";
    }

    private string OfName(string name)
    {
        if (_ofName.TryGetValue(name, out var known))
        {
            return known;
        }

        var words = NameWord.In(name).SelectMany(word => word.Forms).Distinct();
        var terms = string.Join(' ', words.SelectMany(OfWord).Distinct());
        if (_ofName.Count < MaxRemembered)
        {
            _ofName[name] = terms;
        }

        return terms;
    }

    private IEnumerable<string> OfWord(string word)
    {
        yield return $"e{word}";
        foreach (var plain in Spellings.Plain(word))
        {
            Words.Add(plain);
            yield return $"w{plain}";
            foreach (var beginning in Beginnings(plain))
            {
                yield return $"p{beginning}";
            }
        }

        foreach (var sound in Spellings.Sound(word))
        {
            yield return $"s{sound}";
        }
    }

    /// <summary>The word's beginnings. None ends in the middle of a surrogate pair.</summary>
    private static IEnumerable<string> Beginnings(string plain) =>
        Enumerable
            .Range(1, Math.Min(plain.Length, LongestStoredBeginning))
            .Where(length => !char.IsHighSurrogate(plain[length - 1]))
            .Select(length => plain[..length]);

    private static string AnyOf(string word, Closeness closeness)
    {
        static string Beginning(string plain) =>
            plain.Length <= LongestStoredBeginning ? $"\"p{plain}\"" : $"\"w{plain}\"*";

        var plain = Spellings.Plain(word);
        var terms = closeness switch
        {
            Closeness.Exact => [],
            Closeness.WholeWord => plain.Select(WholeWord),
            Closeness.Beginning => plain.Select(Beginning),
            _ => plain.Select(Beginning).Concat(Spellings.Sound(word).Select(SoundingLike)),
        };
        return $"({string.Join(" OR ", terms.DefaultIfEmpty($"\"e{word}\""))})";
    }
}
