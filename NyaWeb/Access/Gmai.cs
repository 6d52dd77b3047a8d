using System.Buffers;

namespace NyaWeb.Access;

/// <summary>The syntax of NyA's GMAI values (§2.2). Whether the names in a value exist is for <see cref="Translation"/>.</summary>
internal static class Gmai
{
    public const string Prefix = "urn:mace:swami.se:gmai:nya-dw:";

    /// <summary>The form kept in university directories, which an IdP should translate before sending.</summary>
    public const string InternalPrefix = "urn:mace:swami.se:gmai:nya:";

    public const string DepartmentScope = "norEduOrgUnitUniqueNumber";
    public const int MaxLength = 2000;

    public static string Format(string role, string university, string? department = null) =>
        $"{Prefix}{role}:o={university}" + (department is null ? "" : $":{DepartmentScope}={department}");

    /// <summary>One value for each department, as §2.2.3 asks.</summary>
    public static IReadOnlyList<string> FormatAll(string role, string university, IReadOnlyList<string> departments) =>
        departments.Count == 0
            ? [Format(role, university)]
            : [.. departments.Select(id => Format(role, university, id))];

    /// <summary>Lower-cases ASCII letters alone, so that no look-alike (K, the kelvin sign) can pass for one.</summary>
    public static string Fold(string text) => string.Create(text.Length, text, static (folded, source) =>
        {
            for (var i = 0; i < source.Length; i++)
            {
                folded[i] = char.IsAsciiLetterUpper(source[i]) ? (char)(source[i] + ('a' - 'A')) : source[i];
            }
        });

    /// <summary>Returns null for a value that is not meant for NyA.</summary>
    public static Verdict? Parse(string value)
    {
        var folded = Fold(value);
        var isForNya = folded.Contains(Prefix) || folded.Contains(InternalPrefix) || folded == Prefix.TrimEnd(':');
        if (!isForNya)
        {
            return null;
        }

        if (value.Length > MaxLength)
        {
            return Verdict.Refused(value[..MaxLength] + "…", Reasons.Malformed);
        }

        var hasSecondUrn = folded.IndexOf("urn:", 1, StringComparison.Ordinal) > 0;
        if (hasSecondUrn)
        {
            return Verdict.Refused(value, Reasons.Malformed);
        }

        if (folded.StartsWith(InternalPrefix, StringComparison.Ordinal))
        {
            return Verdict.Refused(value, Reasons.WrongApplication);
        }

        var hasBlanks = value.Any(c => char.IsWhiteSpace(c) || char.IsControl(c));
        if (hasBlanks || !folded.StartsWith(Prefix, StringComparison.Ordinal))
        {
            return Verdict.Refused(value, Reasons.Malformed);
        }

        // §2.2 writes ';' between scopes and its examples write ':'.
        var parts = folded[Prefix.Length..].Split(':', ';');
        return ParseRole(value, role: parts[0], scopes: parts[1..]);
    }

    private static Verdict ParseRole(string value, string role, string[] scopes)
    {
        if (role == "" || role.Contains('='))
        {
            return Verdict.Refused(value, Reasons.Malformed);
        }

        if (!Roles.Ids.Contains(role))
        {
            return Verdict.Refused(value, Reasons.UnknownRole);
        }

        var pairs = scopes.Select(scope => scope.Split('=')).ToList();
        if (pairs.Any(pair => pair.Length != 2 || pair[0] == ""))
        {
            return Verdict.Refused(value, Reasons.Malformed);
        }

        return ParseScopes(value, role, pairs.ToLookup(pair => pair[0], pair => pair[1]));
    }

    private static Verdict ParseScopes(string value, string role, ILookup<string, string> scopes)
    {
        var universities = scopes["o"].Distinct().ToList();
        if (universities.Count > 1)
        {
            return Verdict.Refused(value, Reasons.Malformed);
        }

        var university = universities.FirstOrDefault("");
        if (university == "")
        {
            return Verdict.Refused(value, Reasons.MissingUniversity);
        }

        var departmentScope = Fold(DepartmentScope);
        if (scopes.Any(scope => scope.Key != "o" && scope.Key != departmentScope))
        {
            return Verdict.Refused(value, Reasons.UnknownScope);
        }

        var departments = scopes[departmentScope].Distinct().ToArray();
        if (departments.Contains(""))
        {
            return Verdict.Refused(value, Reasons.Malformed);
        }

        return new Verdict(value, new Grant(role, university, departments), Reason: null);
    }
}
