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
        if (!folded.Contains(Prefix) && !folded.Contains(InternalPrefix) && folded != Prefix.TrimEnd(':'))
        {
            return null;
        }

        if (value.Length > MaxLength)
        {
            return Refuse(value[..MaxLength] + "…", Reasons.Malformed);
        }

        if (folded.IndexOf("urn:", 1, StringComparison.Ordinal) > 0)
        {
            return Refuse(value, Reasons.Malformed);
        }

        if (folded.StartsWith(InternalPrefix, StringComparison.Ordinal))
        {
            return Refuse(value, Reasons.WrongApplication);
        }

        return
            folded.StartsWith(Prefix, StringComparison.Ordinal)
            && !value.Any(c => char.IsWhiteSpace(c) || char.IsControl(c))
            ? ParseRoleAndScopes(value, folded[Prefix.Length..])
            : Refuse(value, Reasons.Malformed);
    }

    private static Verdict ParseRoleAndScopes(string value, string rest)
    {
        // §2.2 writes ';' between scopes and its examples write ':'.
        var parts = rest.Split(':', ';');
        var role = parts[0];
        if (role == "" || role.Contains('='))
        {
            return Refuse(value, Reasons.Malformed);
        }

        if (!Roles.All.Contains(role))
        {
            return Refuse(value, Reasons.UnknownRole);
        }

        var pairs = parts[1..].Select(part => part.Split('=')).ToList();
        if (pairs.Any(pair => pair is not [{ Length: > 0 }, _]))
        {
            return Refuse(value, Reasons.Malformed);
        }

        var scopes = pairs.ToLookup(pair => pair[0], pair => pair[1]);
        var departmentScope = Fold(DepartmentScope);
        string[] departments = [.. scopes[departmentScope].Distinct()];
        return scopes["o"].Distinct().ToArray() switch
        {
            [] or [""] => Refuse(value, Reasons.MissingUniversity),
            [_] when scopes.Any(scope => scope.Key != "o" && scope.Key != departmentScope) => Refuse(
                value,
                Reasons.UnknownScope
            ),
            [var university] when !departments.Contains("") => new(value, new(role, university, departments), null),
            _ => Refuse(value, Reasons.Malformed),
        };
    }

    private static Verdict Refuse(string value, string reason) => new(value, null, reason);
}
