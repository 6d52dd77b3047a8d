using System.Text.Json;
using NyaWeb.Access;

namespace NyaWeb.Admissions.Reports;

/// <summary>The offerings that a list or statistics query covers. They are always those of the user's own university.</summary>
/// <param name="Departments">Null for all of them.</param>
/// <param name="Offerings">Codes; null for all of them.</param>
internal sealed record OfferingSet(
    OwnUniversity University,
    string Round,
    IReadOnlyList<string>? Departments,
    IReadOnlyList<string>? Offerings
)
{
    /// <summary>The offerings <c>o</c> of the set's departments. It takes <see cref="DepartmentArguments"/>.</summary>
    public const string InDepartments = """
        offerings o WHERE o.university = ?1 AND o.round = ?2
        AND (?3 IS NULL OR o.department IN (SELECT value FROM json_each(?3)))
        """;

    public object?[] DepartmentArguments =>
        [University.Code, Round, Departments is null ? null : JsonSerializer.Serialize(Departments)];

    /// <summary>Two offering sets have the same scope if they were chosen in the same way.</summary>
    public CacheScope Scope => new(University, $"{Round}\n{Joined(Departments)}\n{Joined(Offerings)}");

    /// <summary>Assumes that the offering belongs to this university.</summary>
    public bool Covers(Offering offering) =>
        offering.Round == Round
        && (Departments is null || Departments.Contains(offering.Department))
        && (Offerings is null || Offerings.Contains(offering.Code));

    /// <summary>The import refuses a code with a line break or a tab.</summary>
    private static string Joined(IReadOnlyList<string>? codes) => codes is null ? "" : $"\t{string.Join('\t', codes)}";
}
