using System.Globalization;
using System.Text.RegularExpressions;

namespace NyaWeb.Admissions;

/// <param name="Stage">How far the round had come at the export, such as "Urval 2".</param>
internal sealed partial record Round(string Code, string Name, string? Stage = null)
{
    /// <summary>
    /// Rounds whose codes differ only in their year are of one kind, such as HT2026 and HT2027, or 20262 and 20272.
    /// If a code has no year of four digits, all its digits are taken to be the year.
    /// </summary>
    public string Kind { get; } = KindOf(Code);

    /// <summary>Oldest first: by term and year if every code has them (VT2027, MASTERHT27), else as the export lists them.</summary>
    public static IReadOnlyList<Round> InOrder(IReadOnlyList<Round> listed) =>
        listed.All(round => Term().IsMatch(round.Code))
            ? [.. listed.OrderBy(round => round.When()).ThenByDescending(round => round.Code.Length)]
            : listed;

    private static string KindOf(string code)
    {
        var rest = Year().IsMatch(code) ? Year().Replace(code, "", 1) : code.Where(c => !char.IsAsciiDigit(c));
        return string.Concat(rest.Where(char.IsLetterOrDigit)).ToUpperInvariant();
    }

    private (int Year, int Term) When()
    {
        var parts = Term().Match(Code).Groups;
        var year = int.Parse(parts["year"].Value, CultureInfo.InvariantCulture);
        return (year < 100 ? 2000 + year : year, "VSH".IndexOf(char.ToUpperInvariant(parts["term"].Value[0])));
    }

    [GeneratedRegex(
        "(?<term>[VSH])T[ -]?(?<year>[0-9]{4}|[0-9]{2})(?![0-9])|(?<year>[0-9]{4})[ -]?(?<term>[VSH])T",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Term();

    [GeneratedRegex("(19|20)[0-9]{2}")]
    private static partial Regex Year();
}
