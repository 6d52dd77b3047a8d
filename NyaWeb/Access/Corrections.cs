using System.Text.RegularExpressions;

namespace NyaWeb.Access;

/// <summary>
/// Works out what a faulty value was meant to be. A correction is only advice to the user's university,
/// and is given only if it would be accepted. It never drops a value or a limit, or guesses at a role.
/// </summary>
internal static partial class Corrections
{
    public static IReadOnlyList<string> For(
        Verdict verdict,
        Organisations organisations,
        IReadOnlyCollection<string>? speaksFor
    )
    {
        if (verdict.Reason is null or Reasons.IssuerNotTrusted)
        {
            return [];
        }

        // Several values may have been run together.
        var isNearMiss = verdict.Reason == Reasons.WrongPrefix;
        var value = isNearMiss ? NearMisses.WithRightPrefix(verdict.Value) : Gmai.Fold(verdict.Value);
        var pieces = NyaPrefix().Split(value);
        var each = pieces.Skip(1).Select(rest => Mend(rest, organisations, speaksFor)).ToList();
        var wouldDropAValue = pieces[0].Contains(':') || each.Exists(mended => mended.Count == 0);
        if (wouldDropAValue)
        {
            return [];
        }

        var corrected = each.SelectMany(mended => mended).Distinct().ToList();
        var verdicts = Translation.Translate(corrected, organisations, speaksFor).Verdicts;
        return verdicts.All(mended => mended.Reason is null) ? corrected : [];
    }

    private static IReadOnlyList<string> Mend(
        string rest,
        Organisations organisations,
        IReadOnlyCollection<string>? speaksFor
    )
    {
        const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        var parts = SpacedEquals().Replace(rest, "=").TrimEnd('\'').Split([':', ';', ',', '"', '\\'], Tidy);
        var role = RoleMeant(parts.FirstOrDefault(""));
        var pairs = PairsIn(parts.Skip(1));
        if (role is null || !pairs.All(IsKnownScope))
        {
            return [];
        }

        var filled = pairs.Where(pair => pair[1] != "").ToList();
        var universities = filled.Where(pair => pair[0] == "o").Select(pair => pair[1]).Distinct().ToList();
        var university = universities.Count switch
        {
            0 when speaksFor?.Count == 1 => speaksFor.First(),
            1 => UniversityMeant(universities[0], organisations),
            _ => null,
        };
        if (university is null)
        {
            return [];
        }

        var departments = filled
            .Where(pair => pair[0] != "o")
            .SelectMany(pair => pair[1].Split(Department.Separators, Tidy))
            .Select(id => DepartmentMeant(id, university, organisations))
            .ToList();

        // A value without departments means all of them.
        var isCutShort = role == Roles.Department && rest.TrimEnd(' ', ',', ';').EndsWith(':');
        var wouldWiden = departments.Count == 0 && (isCutShort || pairs.Exists(pair => pair[0] != "o"));
        return wouldWiden ? [] : Gmai.FormatAll(role, university, departments);
    }

    private static string? RoleMeant(string written) =>
        Roles.All.FirstOrDefault(role => role.Id == written || role.Misspellings.Contains(written))?.Id;

    /// <summary>In "name=3011,4500" the second department has no name of its own.</summary>
    private static List<string[]> PairsIn(IEnumerable<string> parts)
    {
        List<string[]> pairs = [];
        foreach (var part in parts)
        {
            var followsDepartment = pairs.Count > 0 && pairs[^1][0] != "o";
            pairs.Add(followsDepartment && !part.Contains('=') ? [pairs[^1][0], part] : part.Split('=', 2));
        }

        return pairs;
    }

    private static bool IsKnownScope(string[] pair) =>
        pair.Length == 2
        && (pair[0] is "o" or "ladokinstitutionskod" || pair[0].StartsWith("noreduorgunit", StringComparison.Ordinal));

    /// <summary>Finds the university by its code, its name or its domain.</summary>
    private static string? UniversityMeant(string written, Organisations organisations)
    {
        bool IsWritten(string name) => written.Equals(name, StringComparison.OrdinalIgnoreCase);

        var byName = organisations.Universities.FirstOrDefault(known =>
            IsWritten(known.NameSv) || IsWritten(known.NameEn)
        );
        var byDomain = KnownUniversities.Scopes.FirstOrDefault(known => known.Value.Contains(written)).Key;
        return organisations.FindUniversity(written)?.Code ?? byName?.Code ?? byDomain;
    }

    /// <summary>Spreadsheets and directories add and drop leading zeros.</summary>
    private static string DepartmentMeant(string written, string university, Organisations organisations)
    {
        bool IsSameButForZeros(Department known) => known.Id.TrimStart('0') == written.TrimStart('0');

        var department = organisations.FindDepartment(university, written)
            ?? organisations.DepartmentsOf(university).FirstOrDefault(IsSameButForZeros);
        return department?.Id ?? written;
    }

    [GeneratedRegex("urn:mace:swami\\.se:gmai:nya(?:-dw)?:")]
    private static partial Regex NyaPrefix();

    [GeneratedRegex(@"\s*=\s*")]
    private static partial Regex SpacedEquals();
}
