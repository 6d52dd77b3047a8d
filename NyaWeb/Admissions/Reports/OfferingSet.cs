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
    /// <summary>The same for two offering sets of one university that cover the same, as a cache needs.</summary>
    public string Key =>
        JsonSerializer.Serialize<IReadOnlyList<string>?[]>([
            [Round],
            Departments,
            Offerings,
        ]);

    /// <summary>For one of the university's own offerings.</summary>
    public bool Covers(Offering offering) =>
        offering.Round == Round
        && (Departments is null || Departments.Contains(offering.Department))
        && (Offerings is null || Offerings.Contains(offering.Code));
}
