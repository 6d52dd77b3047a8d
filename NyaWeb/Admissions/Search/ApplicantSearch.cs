using NyaWeb.Storage;

namespace NyaWeb.Admissions.Search;

internal enum SearchProblem
{
    Empty,
    TooLong,
    NotAnIdentityNumber,
    WrongCheckDigit,
}

internal sealed record SearchResult(
    string Kind,
    IReadOnlyList<Person> People,
    bool HasMore = false,
    SearchProblem? Problem = null
);

/// <summary>One field that takes an identity number, a name or an e-mail address. It covers every university (§2.1.2).</summary>
internal sealed class ApplicantSearch(Snapshot snapshot, TimeProvider time)
{
    public const int MaxLength = 200;
    public const int MaxResults = 50;

    public SearchResult Find(string query)
    {
        if (query.Length > MaxLength)
        {
            return Refuse(SearchProblem.TooLong);
        }

        if (query.Contains('@'))
        {
            // Mail programs copy an address as "Name <address>" or as a link.
            var address = query
                .Split(['<', '>', ' ', '\t', '\u00A0', ':', ';', ',', '"'])
                .First(part => part.Contains('@'));
            return Where("email", "p.email = ?1 COLLATE NOCASE", address);
        }

        return query.Any(char.IsAsciiDigit) && query.Count(char.IsLetter) <= 1
            ? ByNumber(query)
            : ByName(Names.Words(query));
    }

    private SearchResult ByNumber(string query)
    {
        if (IdentityNumber.Parse(query) is not { } number)
        {
            return Refuse(SearchProblem.NotAnIdentityNumber);
        }

        // People forget the plus, so without one both centuries are tried.
        var year = time.GetUtcNow().Year;
        return number.HasRightCheckDigit
            ? Where(
                "number",
                "p.identity_number IN (?1, ?2)",
                number.Twelve(year),
                (number with { IsOverHundred = true }).Twelve(year)
            )
            : Refuse(SearchProblem.WrongCheckDigit);
    }

    /// <summary>Whole words first, so that Berg is not lost among the Berglunds; beginnings of words if that finds nobody.</summary>
    private SearchResult ByName(string[] words)
    {
        SearchResult Matching(string suffix) =>
            Where(
                "name",
                $"p.key IN (SELECT rowid FROM applicant_names WHERE applicant_names MATCH ?1 LIMIT {MaxResults + 1})",
                string.Join(' ', words.Distinct().Select(word => $"\"{word}\"{suffix}"))
            );

        if (words.Length == 0)
        {
            return Refuse(SearchProblem.Empty);
        }

        var whole = Matching("");
        return whole.People.Count > 0 ? whole : Matching("*");
    }

    private SearchResult Where(string kind, string condition, params object?[] arguments)
    {
        var found = snapshot
            .Db.Query(
                $"SELECT {Person.Columns} FROM applicants p WHERE {condition} ORDER BY p.name_order, p.identity_number LIMIT {MaxResults + 1}",
                Person.Read,
                arguments
            )
            .OfType<Person>()
            .ToList();
        return new(kind, [.. found.Take(MaxResults)], found.Count > MaxResults);
    }

    private static SearchResult Refuse(SearchProblem problem) => new("invalid", [], Problem: problem);
}
