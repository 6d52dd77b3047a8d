namespace NyaWeb.Admissions.Search;

/// <summary>The words of a name that is searched for.</summary>
/// <param name="Narrowing">An expression for the digits that came with it, if any.</param>
internal sealed record NameQuery(IReadOnlyList<NameWord> Words, string? Narrowing)
{
    /// <summary>The work grows with the square of the words, and no name has more.</summary>
    private const int MostWordsForNear = 6;

    /// <summary>The closest first. The last finds everyone whom the others find.</summary>
    public IEnumerable<KeyQuery> Queries =>
        Enum.GetValues<Closeness>()
            .Select(closeness => SearchTerms.Expression(Words, closeness))
            .Distinct()
            .Select(QueryOf);

    /// <summary>
    /// Finds those for whom one word is only near, and the rest match. A word may also be two words in the name, and two
    /// may be one. Null if nothing is near.
    /// </summary>
    public KeyQuery? NearQuery(NearWords near)
    {
        var alternatives =
            Words.Count > MostWordsForNear
                ? []
                : Enumerable.Range(0, Words.Count).SelectMany(position => Alternatives(position, near)).ToList();
        return alternatives.Count == 0 ? null : QueryOf($"({string.Join(" OR ", alternatives)})");
    }

    /// <summary>Finds those for whom one word is a letter from sounding alike, and the rest match.</summary>
    public IEnumerable<KeyQuery> NearlySoundingAlike() =>
        from word in Words.Count > MostWordsForNear ? [] : Words.Index()
        from sound in Spellings.Sound(word.Item.Joined)
        where sound.Length is >= 5 and <= 30
        let terms = Spellings.OneLetterFrom(sound).Distinct().Select(SearchTerms.SoundingLike)
        select QueryOf(WithTheOthers(string.Join(" OR ", terms), word.Index, replaced: 1));

    /// <summary>Finds those who have any 2 of the words. Null unless there are more than that.</summary>
    public KeyQuery? AnyTwoWords()
    {
        var pairs = Words.SelectMany(
            (word, position) => Words.Skip(position + 1),
            (first, second) => $"({SearchTerms.Expression([first, second], Closeness.SoundsAlike)})"
        );
        return Words.Count is > 2 and <= MostWordsForNear ? QueryOf($"({string.Join(" OR ", pairs)})") : null;
    }

    /// <summary>Whether every word of the name was searched for.</summary>
    public bool Covers(string name) => NameWord.In(name).All(word => KeysOf(word).Any(Sought.Contains));

    private HashSet<string> Sought => field ??= [.. Words.SelectMany(KeysOf)];

    private static IEnumerable<string> KeysOf(NameWord word) =>
        word.Forms.SelectMany(form => Spellings.Sound(form).Concat(Spellings.Plain(form)));

    private IEnumerable<string> Alternatives(int position, NearWords near)
    {
        var spellings = Spellings.Plain(Words[position].Joined).ToList();
        var similar = spellings
            .SelectMany(spelling => near.To(spelling, isAlone: Words.Count == 1))
            .Distinct()
            .Select(SearchTerms.WholeWord);
        var inTwo = spellings
            .SelectMany(near.Split)
            .Select(halves => $"({SearchTerms.WholeWord(halves.First)} AND {SearchTerms.WholeWord(halves.Second)})");
        if (string.Join(" OR ", similar.Concat(inTwo)) is { Length: > 0 } anyOfThem)
        {
            yield return WithTheOthers(anyOfThem, position, replaced: 1);
        }

        if (position + 1 < Words.Count)
        {
            foreach (var inOne in Spellings.Plain(Words[position].Joined + Words[position + 1].Joined).Where(near.Has))
            {
                yield return WithTheOthers(SearchTerms.WholeWord(inOne), position, replaced: 2);
            }
        }
    }

    private string WithTheOthers(string expression, int position, int replaced)
    {
        List<NameWord> others = [.. Words.Take(position), .. Words.Skip(position + replaced)];
        return others.Count == 0
            ? $"({expression})"
            : $"(({expression}) AND {SearchTerms.Expression(others, Closeness.SoundsAlike)})";
    }

    private KeyQuery QueryOf(string expression) =>
        KeyQuery.Matching(Narrowing is null ? expression : $"{expression} AND {Narrowing}");
}
