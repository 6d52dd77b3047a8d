using System.Buffers.Text;
using System.Text;
using System.Text.RegularExpressions;

namespace NyaWeb.Access;

/// <summary>Finds entitlement values in what an administrator pastes: lines, a semicolon-joined header or LDIF.</summary>
internal static partial class PastedValues
{
    public const int MaxLength = 200_000;

    public static IReadOnlyList<string> Split(string pasted)
    {
        var text = pasted.TrimStart('\uFEFF').ReplaceLineEndings("\n");
        var values = LdifMark().IsMatch(text) ? FromLdif(text) : text.Split('\n').SelectMany(FromLine);
        return [.. values.Select(value => value.Trim()).Where(value => value != "")];
    }

    /// <summary>RFC 2849: a line that starts with a space continues the one before, and "::" marks base64.</summary>
    private static IEnumerable<string> FromLdif(string text) =>
        Fold().Replace(text, "").Split('\n').SelectMany(FromLdifLine);

    private static IEnumerable<string> FromLdifLine(string line)
    {
        var attribute = Attribute().Match(line);
        if (attribute.Groups["base64"].Success)
        {
            return [Decode(line[attribute.Length..].Trim())];
        }

        var isBareValue = line.TrimStart().StartsWith("urn:", StringComparison.OrdinalIgnoreCase);
        return attribute.Success || isBareValue ? FromLine(line) : [];
    }

    /// <summary>Shibboleth joins values with ';' and writes a ';' inside a value as '\;'.</summary>
    private static IEnumerable<string> FromLine(string line)
    {
        var joined = Attribute().Replace(line, "").Trim().Trim('"', '\'');
        return ValueSeparator().Split(joined).Select(value => value.Replace(@"\;", ";"));
    }

    private static string Decode(string base64) =>
        Base64.IsValid(base64) ? Encoding.UTF8.GetString(Convert.FromBase64String(base64)) : base64;

    [GeneratedRegex(
        "^(dn|eduPersonEntitlement):",
        RegexOptions.IgnoreCase | RegexOptions.Multiline | RegexOptions.CultureInvariant
    )]
    private static partial Regex LdifMark();

    [GeneratedRegex(
        "\n (?! {0,20}(urn|eduPersonEntitlement):)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Fold();

    [GeneratedRegex(
        @"^\s*(eduPerson|HTTP_)?entitlement ?[:=](?<base64>:)?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Attribute();

    // A ';' that is followed by "name=" separates scopes (§2.2), not values.
    [GeneratedRegex(@"(?<!\\);(?! ?\w{1,64} ?=)")]
    private static partial Regex ValueSeparator();
}
