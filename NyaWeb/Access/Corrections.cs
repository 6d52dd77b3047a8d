using System.Buffers;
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

        string[] corrected =
        [
            .. NyaPrefix()
                .Split(Gmai.Fold(verdict.Value))
                .Skip(1)
                .SelectMany(rest => Mend(rest, organisations, speaksFor))
                .Distinct(),
        ];
        return Translation.Translate(corrected, organisations, speaksFor).Verdicts.All(mended => mended.Reason is null)
            ? corrected
            : [];
    }

    private static IReadOnlyList<string> Mend(
        string rest,
        Organisations organisations,
        IReadOnlyCollection<string>? speaksFor
    )
    {
        var parts = SpacedEquals()
            .Replace(rest, "=")
            .Split([':', ';', ',', '"'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var pairs = parts.Skip(1).Select(part => part.Split('=', 2)).ToList();
        if (
            parts.Length == 0
            || RoleMeant(parts[0]) is not { } role
            || pairs.Any(pair => pair.Length != 2 || (pair[0] != "o" && !MeansDepartment(pair[0])))
        )
        {
            return [];
        }

        var university = pairs
            .Where(pair => pair[0] == "o" && pair[1] != "")
            .Select(pair => pair[1])
            .Distinct()
            .ToArray() switch
        {
            [] => speaksFor?.Count == 1 ? speaksFor.First() : null,
            [var written] => UniversityMeant(written, organisations),
            _ => null,
        };
        if (university is null)
        {
            return [];
        }

        // Spreadsheets and directories add and drop leading zeros.
        var departments = pairs
            .Where(pair => pair[0] != "o" && pair[1] != "")
            .Select(pair =>
                (
                    organisations.FindDepartment(university, pair[1])
                    ?? organisations
                        .DepartmentsOf(university)
                        .FirstOrDefault(d => d.Id.TrimStart('0') == pair[1].TrimStart('0'))
                )?.Id
                ?? pair[1]
            );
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

    private static bool MeansDepartment(string scope) => scope.StartsWith("noreduorgunit", StringComparison.Ordinal);

    private static string? UniversityMeant(string written, Organisations organisations) =>
        (
            organisations.FindUniversity(written)
            ?? organisations.Universities.FirstOrDefault(university =>
                written.Equals(university.NameSv, StringComparison.OrdinalIgnoreCase)
                || written.Equals(university.NameEn, StringComparison.OrdinalIgnoreCase)
            )
        )?.Code
        ?? KnownUniversities.Scopes.FirstOrDefault(known => known.Value.Contains(written)).Key;

    [GeneratedRegex("urn:mace:swami\\.se:gmai:nya(?:-dw)?:")]
    private static partial Regex NyaPrefix();

    [GeneratedRegex(@"\s*=\s*")]
    private static partial Regex SpacedEquals();
}
