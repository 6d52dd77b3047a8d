using System.Globalization;
using System.Text.RegularExpressions;

namespace NyaWeb.Admissions.Search;

internal enum SearchProblem
{
    Empty,
    TooLong,
    NotAnIdentityNumber,
    WrongCheckDigit,
}

/// <summary>What was typed in the one search field, as the look-ups that answer it: the closest first.</summary>
/// <param name="Kind">What the audit log is told in place of the text.</param>
internal sealed partial record SearchText(string Kind, IReadOnlyList<SearchStep> Steps, SearchProblem? Problem = null)
{
    public const int MaxLength = 200;

    public static SearchText Parse(string text, int thisYear)
    {
        if (text.Length > MaxLength)
        {
            return Refuse(SearchProblem.TooLong);
        }

        if (text.Contains('@'))
        {
            // Mail programs copy an address as "Name <address>" or as a link.
            var address = text.Split(['<', '>', ' ', '\t', '\u00A0', ':', ';', ',', '"'])
                .First(part => part.Contains('@'));
            return new SearchText(
                "email",
                [new SearchStep("SELECT key FROM applicants WHERE email = ?1 COLLATE NOCASE ORDER BY key", address)]
            );
        }

        var isNumberAlone = text.Any(char.IsAsciiDigit) && text.Count(char.IsLetter) <= 1;
        return isNumberAlone ? ByNumber(text, thisYear) : ByName(text);
    }

    private static SearchText ByNumber(string text, int thisYear)
    {
        if (IdentityNumber.Parse(text) is not { } number)
        {
            return Refuse(SearchProblem.NotAnIdentityNumber);
        }

        if (!number.HasRightCheckDigit)
        {
            return Refuse(SearchProblem.WrongCheckDigit);
        }

        // People forget the plus, so without one both centuries are tried.
        var older = number with { IsOverHundred = true };
        return new SearchText(
            "number",
            [
                new SearchStep(
                    "SELECT key FROM applicants WHERE identity_number IN (?1, ?2) ORDER BY key",
                    number.Twelve(thisYear),
                    older.Twelve(thisYear)
                ),
            ]
        );
    }

    private static SearchText ByName(string text)
    {
        var numberPart = NumberPart().Match(text);
        if (IdentityNumber.Parse(numberPart.Value) is { HasRightCheckDigit: false })
        {
            return Refuse(SearchProblem.WrongCheckDigit);
        }

        var narrowing = Narrowing(string.Concat(numberPart.Value.Where(char.IsAsciiLetterOrDigit)));
        var name = narrowing is null
            ? text
            : text.Remove(numberPart.Index, numberPart.Length).Insert(numberPart.Index, " ");
        var words = NameWord.In(name).ToList();
        if (words.Count == 0)
        {
            return Refuse(SearchProblem.Empty);
        }

        const string Sql = "SELECT rowid FROM applicant_terms WHERE applicant_terms MATCH ?1 ORDER BY rowid";
        var expressions = Enum.GetValues<Closeness>()
            .Select(closeness => SearchTerms.Expression(words, closeness))
            .Distinct();
        return new SearchText(
            "name",
            [
                .. expressions.Select(expression => new SearchStep(
                    Sql,
                    narrowing is null ? expression : $"{expression} AND {narrowing}"
                )),
            ]
        );
    }

    /// <summary>
    /// Reads digits that narrow a name search: a year, the last four characters, a date of birth or a whole number.
    /// Null for anything else.
    /// </summary>
    private static string? Narrowing(string compact)
    {
        if (compact.Length == 4)
        {
            return $"({SearchTerms.EndingIn(compact)} OR {SearchTerms.BornIn(compact.ToLowerInvariant())})";
        }

        var centuryLength = compact.Length is 8 or 12 ? 2 : 0;
        if (compact.Length is not (6 or 8 or 10 or 12) || !compact[..(centuryLength + 6)].All(char.IsAsciiDigit))
        {
            return null;
        }

        var date = compact.Substring(centuryLength, 6);
        var day = int.Parse(date.AsSpan(4), CultureInfo.InvariantCulture) % 60;
        List<string> terms = [SearchTerms.BornOn(FormattableString.Invariant($"{date[..4]}{day:D2}"))];
        if (centuryLength > 0)
        {
            terms.Add(SearchTerms.BornIn(compact[..4]));
        }

        if (compact.Length >= 10)
        {
            terms.Add(SearchTerms.EndingIn(compact[^4..]));
        }

        return string.Join(" AND ", terms);
    }

    private static SearchText Refuse(SearchProblem problem) => new("invalid", [], problem);

    // Digits with whatever parts them, and perhaps an interim number's letter before the last three.
    [GeneratedRegex(@"([0-9][0-9\s\p{Pd}\u2212+./]*|\b)[A-Za-z][0-9]{3}\b|[0-9][0-9\s\p{Pd}\u2212+./]*[0-9]")]
    private static partial Regex NumberPart();
}

/// <summary>A query for applicants' keys, in name order.</summary>
internal sealed record SearchStep(string Sql, params string[] Arguments);
