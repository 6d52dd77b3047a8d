using System.Text.Json;
using NyaWeb.Access;

namespace NyaWeb.Admissions.Reports;

/// <summary>The offerings that a list or statistics query covers. They are always those of the user's own university.</summary>
/// <param name="Departments">Null for all of them.</param>
/// <param name="Offerings">Codes; null for all of them.</param>
internal sealed record Scope(
    OwnUniversity University,
    string Round,
    IReadOnlyList<string>? Departments,
    IReadOnlyList<string>? Offerings
)
{
    /// <summary>A condition on <c>offerings o</c>, with <see cref="Arguments"/> as its parameters.</summary>
    public const string Condition = """
        o.university = ?1 AND o.round = ?2
        AND (?3 IS NULL OR o.department IN (SELECT value FROM json_each(?3)))
        AND (?4 IS NULL OR o.code IN (SELECT value FROM json_each(?4)))
        """;

    /// <summary>CROSS JOIN fixes the order: from the few offerings to their applications, never the other way.</summary>
    public const string Applications = "offerings o CROSS JOIN applications a ON a.offering = o.key";

    public object?[] Arguments => [University.Code, Round, Json(Departments), Json(Offerings)];

    private static string? Json(IReadOnlyList<string>? items) => items is null ? null : JsonSerializer.Serialize(items);
}
