using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Search;

/// <summary>Finds an e-mail address in any case, also where it shares its cell with another.</summary>
internal static class EmailSearch
{
    /// <summary>Each such letter doubles the spellings that are looked up.</summary>
    private const int MostLettersBeyondAscii = 8;

    /// <summary>The last is what an import stores for a line break.</summary>
    private const string Separators = ",;:/|<>()\uFFFD";

    /// <summary>A cell with 2 addresses is stored as faulty, and then has no usable address.</summary>
    private static readonly string Sql = $"""
        SELECT key FROM applicants WHERE email COLLATE NOCASE IN (SELECT value FROM json_each(?1))
        UNION
        SELECT key FROM applicants WHERE key IN (SELECT value FROM json_each(?2)) AND EXISTS (
            SELECT 1 FROM json_each(?1) WHERE instr(' ' || {FaultyCellInWords()} || ' ', ' ' || lower(value) || ' '))
        ORDER BY key
        """;

    /// <summary>
    /// Each snapshot's applicants with a faulty address, as JSON. No index has them, so finding them for every search
    /// would cost more the more applicants there are.
    /// </summary>
    private static readonly ConditionalWeakTable<Catalog, string> FaultyKeys = [];

    /// <summary>Mail programs copy an address as "Name &lt;address&gt;" or as a link, and a sentence may end with one.</summary>
    public static KeyQuery QueryFor(string text, SnapshotReader snapshot)
    {
        var address = text.Split(['<', '>', ' ', '\t', '\u00A0', ':', ';', ',', '"', '(', ')', '[', ']'])
            .First(part => part.Contains('@'));
        var visible = address
            .Split('?')[0]
            .EnumerateRunes()
            .Where(letter =>
                Rune.GetUnicodeCategory(letter) is not (UnicodeCategory.Format or UnicodeCategory.OtherNotAssigned)
            );
        var cleaned = string.Concat(visible).Trim(SearchText.Punctuation).Normalize();
        var spellings = InEveryCase(cleaned).Append(cleaned).Append(address).Distinct();
        var faulty = FaultyKeys.GetValue(snapshot.Catalog, _ => ReadFaultyKeys(snapshot));
        return new KeyQuery(Sql, JsonSerializer.Serialize(spellings), faulty);
    }

    private static string ReadFaultyKeys(SnapshotReader snapshot)
    {
        const string Faulty =
            "SELECT json_group_array(key) FROM applicants WHERE email COLLATE NOCASE IS NULL AND faulty_email NOT NULL";
        return snapshot.Db.Texts(Faulty).Single();
    }

    /// <summary>SQLite ignores the case of ASCII letters only, so the others are spelt in both.</summary>
    private static List<string> InEveryCase(string address)
    {
        var lower = address.ToLowerInvariant();
        var positions = Enumerable
            .Range(0, lower.Length)
            .Where(at => !char.IsAscii(lower[at]) && char.IsLower(lower[at]));
        List<string> spellings = [lower];
        foreach (var at in positions.Take(MostLettersBeyondAscii))
        {
            spellings.AddRange(
                spellings.ConvertAll(one => $"{one[..at]}{char.ToUpperInvariant(one[at])}{one[(at + 1)..]}")
            );
        }

        return spellings;
    }

    private static string FaultyCellInWords() =>
        Separators.Aggregate("lower(faulty_email)", (sql, separator) => $"replace({sql}, '{separator}', ' ')");
}
