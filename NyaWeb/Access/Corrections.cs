using System.Text.RegularExpressions;

namespace NyaWeb.Access;

/// <summary>
/// Works out what a faulty value was meant to be. A correction is only advice to the user's university,
/// and is given only if it would be accepted. It never drops a limit or guesses at a role.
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
        var afterPrefixes = NyaPrefix().Split(Gmai.Fold(verdict.Value)).Skip(1);
        var corrected = afterPrefixes.SelectMany(rest => Mend(rest, organisations, speaksFor)).Distinct().ToList();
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
        var parts = SpacedEquals().Replace(rest, "=").Split([':', ';', ',', '"'], Tidy);
        var role = RoleMeant(parts.FirstOrDefault(""));
        var pairs = parts.Skip(1).Select(part => part.Split('=', 2)).ToList();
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
            .Select(pair => DepartmentMeant(pair[1], university, organisations));
        return Gmai.FormatAll(role, university, [.. departments]);
    }

    private static string? RoleMeant(string written) =>
        written switch
        {
            "base" or "bas" or "basanvändare" => Roles.Base,
            "department" or "departments" or "departement" or "institution" or "institutionsanvändare" =>
                Roles.Department,
            _ => null,
        };

    private static bool IsKnownScope(string[] pair) =>
        pair.Length == 2 && (pair[0] == "o" || pair[0].StartsWith("noreduorgunit", StringComparison.Ordinal));

    /// <summary>By its code, its name or its domain.</summary>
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
