using System.Globalization;
using System.Text.RegularExpressions;

namespace NyaWeb.Admissions.Search;

internal enum SearchProblem
{
    Empty,
    TooLong,
    NotAnIdentityNumber,
    WrongCheckDigit,

    /// <summary>It could be a phone number or an identity number, and is neither.</summary>
    UnknownNumber,
}

/// <summary>What was typed in the one search field, as the look-ups that answer it: the closest first.</summary>
/// <param name="Kind">What the audit log is told in place of the text.</param>
internal sealed partial record SearchText(string Kind, IReadOnlyList<KeyQuery> Queries, SearchProblem? Problem = null)
{
    public const int MaxLength = 200;

    /// <summary>What may stand around a value that has been copied from a sentence.</summary>
    public static readonly char[] Punctuation = [.. " \t\u00A0.,;:!?()[]{}<>\"'‘’“”«»"];

    /// <summary>Set for a search by name, which can also have near matches.</summary>
    public NameQuery? Name { get; init; }

    /// <summary>Set if the text can be read as a phone number. It counts only if someone has that number.</summary>
    public KeyQuery? ByPhone { get; init; }

    /// <summary>A text with an e-mail address. Its query depends on the snapshot, so <see cref="ApplicantSearch"/> makes it.</summary>
    public string? Email { get; init; }

    /// <summary>Set if there is a whole number among words. It counts only if the words and the number find nobody together.</summary>
    public SearchText? NumberAlone { get; init; }

    public static SearchText Parse(string text, int thisYear)
    {
        if (text.Length > MaxLength)
        {
            return Refuse(SearchProblem.TooLong);
        }

        if (text.Contains('@'))
        {
            return new SearchText("email", []) { Email = text };
        }

        var bare = NameLabel().Replace(text, "").Trim(Punctuation);
        if (bare.Any(char.IsAsciiDigit) && bare.Count(char.IsLetter) <= 1)
        {
            return WithPhone(ByNumber(bare, thisYear), bare);
        }

        var number = WholeNumber().Match(bare).Value;
        return ByName(bare) with { NumberAlone = number == "" ? null : WithPhone(ByNumber(number, thisYear), number) };
    }

    /// <summary>What is plainly a phone number gets no advice about identity numbers.</summary>
    private static SearchText WithPhone(SearchText asNumber, string text)
    {
        if (Phones.KeyOf(text) is not { } key)
        {
            return asNumber;
        }

        var byPhone = KeyQuery.Matching(SearchTerms.Phone(key));
        var beginsAsAPhone = text[0] is '0' or '+';
        if (asNumber.Problem is null || !beginsAsAPhone || WrittenAsIdentityNumber().IsMatch(text))
        {
            return asNumber with { ByPhone = byPhone };
        }

        var couldBeBoth = asNumber.Problem == SearchProblem.WrongCheckDigit && text.All(char.IsAsciiDigit);
        return couldBeBoth
            ? Refuse(SearchProblem.UnknownNumber) with
            {
                ByPhone = byPhone,
            }
            : new SearchText("phone", [byPhone]);
    }

    private static SearchText ByNumber(string text, int thisYear)
    {
        if (IdentityNumber.ParseTyped(text) is not { } number)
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
                new KeyQuery(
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
        if (IdentityNumber.ParseTyped(numberPart.Value) is { HasRightCheckDigit: false })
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

        var query = new NameQuery(words, narrowing);
        return new SearchText("name", [.. query.Queries]) { Name = query };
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

    [GeneratedRegex(@"^\s*(namn|name|sökande|applicant)\s*:", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NameLabel();

    // An interim number, or at least 9 digits with whatever parts them. A date of birth has only 8.
    [GeneratedRegex(@"[0-9]{6,8}[\s\p{Pd}+.]*[A-Za-z][0-9]{3}\b|\+?[0-9]([\s\p{Pd}\u2212+()./]{0,3}[0-9]){8,}")]
    private static partial Regex WholeNumber();

    [GeneratedRegex(@"^[0-9]{6}\s*[\s\p{Pd}\u2212+.]\s*[0-9]{4}$")]
    private static partial Regex WrittenAsIdentityNumber();

    // Digits with whatever parts them, and perhaps an interim number's letter before the last three.
    [GeneratedRegex(@"([0-9][0-9\s\p{Pd}\u2212+./]*|\b)[A-Za-z][0-9]{3}\b|[0-9][0-9\s\p{Pd}\u2212+./]*[0-9]")]
    private static partial Regex NumberPart();
}
