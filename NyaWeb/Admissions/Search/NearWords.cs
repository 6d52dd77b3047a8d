using F23.StringSimilarity;
using Microsoft.Data.Sqlite;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Search;

/// <summary>Finds the words of applicants' names that are spelt almost like a word. All words are without accents.</summary>
internal sealed class NearWords(SqliteConnection db)
{
    private const int ShortestWithOtherVowels = 5;

    /// <summary>
    /// One typo leaves a word's beginning or its end as it was, so the indexes can give the candidates. The end is the
    /// longer part, because very many names end alike.
    /// </summary>
    private const string BeginningOrEnd = """
        SELECT word FROM name_words WHERE length IN (?1 - 1, ?1, ?1 + 1) AND word BETWEEN ?2 AND ?2 || char(1114111)
        UNION ALL
        SELECT word FROM name_words WHERE length IN (?1 - 1, ?1, ?1 + 1) AND backwards BETWEEN ?3 AND ?3 || char(1114111)
        """;

    /// <summary>Counts a wrong, missing or extra letter as 1, and so two letters that are swapped.</summary>
    private static readonly OptimalStringAlignment Edits = new();

    public static void Store(SqliteConnection draft, IEnumerable<string> words)
    {
        using var table = Statement.Inserting(draft, "name_words", "length, word, backwards, consonants");
        foreach (
            var word in words.Where(CanBeNear).OrderBy(word => word.Length).ThenBy(word => word, StringComparer.Ordinal)
        )
        {
            table.Add(word.Length).Add(word).Add(Backwards(word)).Add(Spellings.Consonants(word)).Execute();
        }
    }

    /// <summary>The words that differ by one typo, or only in a few vowels and doubled letters.</summary>
    /// <param name="isAlone">Whether there is no other word to narrow the search.</param>
    public IEnumerable<string> To(string word, bool isAlone)
    {
        if (!CanBeNear(word))
        {
            return [];
        }

        // A short word is one letter from dozens of names. So if it stands alone and is a name, it is taken to be right.
        var isAName = Has(word);
        var typos = isAlone && word.Length <= (isAName ? 4 : 2) ? [] : WithOneTypo(word);

        // Nor is a name taken to have a letter too many, or Öberg would find every Berg.
        var likely = typos.Where(near => !isAName || near.Length >= word.Length);
        return likely.Union(WithOtherVowels(word)).Where(near => near != word);
    }

    public bool Has(string word) =>
        db.Query("SELECT 1 FROM name_words WHERE length = ?1 AND word = ?2", _ => true, word.Length, word).Count > 0;

    /// <summary>The ways to write it as two words that both occur, as Abdul Rahman for Abdulrahman.</summary>
    public IEnumerable<(string First, string Second)> Split(string word) =>
        Enumerable
            .Range(2, CanBeNear(word) ? Math.Max(0, word.Length - 4) : 0)
            .Select(position => (First: word[..position], Second: word[position..]))
            .Where(halves => Has(halves.First) && Has(halves.Second));

    /// <summary>A letter that takes two UTF-16 units cannot be cut or turned as the others.</summary>
    private static bool CanBeNear(string word) => word.Length is > 1 and <= 40 && !word.Any(char.IsSurrogate);

    private static string Backwards(string word) => string.Concat(word.Reverse());

    private IEnumerable<string> WithOneTypo(string word)
    {
        // The letter between the two parts belongs to neither, so that no swap can change both.
        var beginning = word[..Math.Max(1, word.Length / 3)];
        var end = word[(beginning.Length + 1)..];
        var candidates = db.Query(BeginningOrEnd, row => row.Text(), word.Length, beginning, Backwards(end));
        return candidates.Where(candidate => Edits.Distance(word, candidate) <= 1);
    }

    private IEnumerable<string> WithOtherVowels(string word)
    {
        var (simplified, consonants) = (Spellings.Simplified(word), Spellings.Consonants(word));
        if (simplified.Length < ShortestWithOtherVowels || consonants.Length < 3)
        {
            return [];
        }

        return db.Query("SELECT word FROM name_words WHERE consonants = ?1", row => row.Text(), consonants)
            .Where(candidate => Edits.Distance(simplified, Spellings.Simplified(candidate)) <= 2);
    }
}
