using System.Text;

namespace NyaWeb.Settings;

internal static class Spelling
{
    /// <summary>The candidate that the word is most likely a misspelling of. Case and punctuation are ignored.</summary>
    public static string? Nearest(string word, IEnumerable<string> candidates)
    {
        var written = Bare(word);
        return candidates
            .Select(candidate => (Candidate: candidate, Slips: Slips(written, Bare(candidate))))
            .Where(near => near.Slips <= SlipsAllowedIn(near.Candidate))
            .OrderBy(near => near.Slips)
            .Select(near => near.Candidate)
            .FirstOrDefault();
    }

    /// <summary>The candidate that differs from the word only in case and punctuation.</summary>
    public static string? SameLetters(string word, IEnumerable<string> candidates)
    {
        var written = Bare(word);
        return candidates.FirstOrDefault(candidate => Bare(candidate) == written);
    }

    private static int SlipsAllowedIn(string word) =>
        word.Length switch
        {
            < 7 => 1,
            < 12 => 2,
            _ => 3,
        };

    /// <summary>Only the letters and digits, in lower case.</summary>
    public static string Bare(string word)
    {
        var bare = new StringBuilder(word.Length);
        foreach (var character in word)
        {
            if (char.IsLetterOrDigit(character))
            {
                bare.Append(char.ToLowerInvariant(character));
            }
        }

        return bare.ToString();
    }

    /// <summary>How many letters are added, dropped, replaced or swapped with the next.</summary>
    private static int Slips(string a, string b)
    {
        const int TooMany = 4;
        if (Math.Abs(a.Length - b.Length) >= TooMany)
        {
            return TooMany;
        }

        var slips = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    slips[i, j] = i + j;
                    continue;
                }

                var replaced = slips[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                var addedOrDropped = Math.Min(slips[i - 1, j], slips[i, j - 1]) + 1;
                var isSwap = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                var swapped = isSwap ? slips[i - 2, j - 2] + 1 : int.MaxValue;
                slips[i, j] = Math.Min(replaced, Math.Min(addedOrDropped, swapped));
            }
        }

        return slips[a.Length, b.Length];
    }
}
