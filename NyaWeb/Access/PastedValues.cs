using System.Buffers.Text;
using System.Text;
using System.Text.RegularExpressions;

namespace NyaWeb.Access;

/// <summary>
/// Finds entitlement values in what an administrator pastes: lines, a semicolon-joined header or LDIF. A value is never
/// tidied, since a sign-in would get it as it stands.
/// </summary>
internal static partial class PastedValues
{
    public const int MaxLength = 200_000;

    private const string LdifName = @"(eduPersonEntitlement|swamiGmaiAssertion)(;[\w-]+)*:";
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    public static IReadOnlyList<string> Split(string pasted) => [.. ValuesByLine(pasted).SelectMany(line => line)];

    public static IEnumerable<PasteNote> NotesOn(string pasted)
    {
        if (ValuesByLine(pasted).Any(line => line.Count > 1))
        {
            yield return PasteNote.JoinedValues;
        }

        if (DirectoryAttribute().IsMatch(pasted))
        {
            yield return PasteNote.DirectoryAttribute;
        }

        var lines = LdifMark().IsMatch(pasted) ? pasted.Split('\n') : [];
        if (lines.Any(line => Gmai.Fold(line).Contains(":gmai:nya") && !FromLdifLine(line).Any()))
        {
            yield return PasteNote.OtherAttribute;
        }

        if (Entry().Count(pasted) > 1)
        {
            yield return PasteNote.SeveralEntries;
        }
    }

    private static IEnumerable<List<string>> ValuesByLine(string pasted)
    {
        var text = pasted.TrimStart('\uFEFF').ReplaceLineEndings("\n");
        var lines = LdifMark().IsMatch(text)
            ? Fold().Replace(text, "").Split('\n').Select(FromLdifLine)
            : text.Split('\n').Select(FromLine);
        return lines.Select(values => values.Select(value => value.Trim()).Where(value => value != "").ToList());
    }

    /// <summary>RFC 2849: a line holds one value, and "::" marks base64.</summary>
    private static IEnumerable<string> FromLdifLine(string line)
    {
        if (LdifAttribute().Match(line) is { Success: true } attribute)
        {
            var value = line[attribute.Length..];
            return [attribute.Groups["base64"].Success ? Decode(value.Trim()) : value];
        }

        return OtherLdifLine().IsMatch(line) && !HeaderName().IsMatch(line) ? [] : FromLine(line);
    }

    /// <summary>In a header, Shibboleth joins values with ';' and writes a ';' inside a value as '\;'.</summary>
    private static IEnumerable<string> FromLine(string line)
    {
        var name = HeaderName().Match(line);
        if (!name.Success && ValueSeparator().Split(line).Count(part => !string.IsNullOrWhiteSpace(part)) < 2)
        {
            return [line];
        }

        var joined = line[name.Length..].Trim().Trim('"', '\'');
        return ValueSeparator().Split(joined).Select(value => value.Replace(@"\;", ";"));
    }

    private static string Decode(string base64) =>
        Base64.IsValid(base64) ? Encoding.UTF8.GetString(Convert.FromBase64String(base64)) : base64;

    [GeneratedRegex($"^(dn:| *{LdifName})", AnyCase | RegexOptions.Multiline)]
    private static partial Regex LdifMark();

    [GeneratedRegex($@"^\s*{LdifName}(?<base64>:)?", AnyCase)]
    private static partial Regex LdifAttribute();

    // A comment, or an attribute that is not one for entitlements.
    [GeneratedRegex(@"^\s*(#|(?!urn:)[a-z0-9][a-z0-9.;-]*:)", AnyCase)]
    private static partial Regex OtherLdifLine();

    [GeneratedRegex(@"\bswamiGmaiAssertion\b", AnyCase)]
    private static partial Regex DirectoryAttribute();

    [GeneratedRegex("^\uFEFF?dn:", AnyCase | RegexOptions.Multiline)]
    private static partial Regex Entry();

    // In LDIF, a line that starts with a space continues the one before, unless it is clearly an indented line.
    [GeneratedRegex($"\n (?! {{0,20}}([\"']?urn:|{LdifName}))", AnyCase)]
    private static partial Regex Fold();

    [GeneratedRegex(@"^\s*((eduPerson|HTTP_)?entitlement|swamiGmaiAssertion) *[:=]", AnyCase)]
    private static partial Regex HeaderName();

    // An entitlement is a URI, so only a ';' before one separates values. Any other belongs to its value (§2.2).
    [GeneratedRegex(@"(?<!\\);(?= ?(?:urn|https?|mailto|tag):)", AnyCase)]
    private static partial Regex ValueSeparator();
}
