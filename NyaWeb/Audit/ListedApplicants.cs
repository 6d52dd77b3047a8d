using System.Text.Json.Serialization;

namespace NyaWeb.Audit;

/// <summary>Who was in a list: named in the audit line itself or, when they are many, in a file that it refers to.</summary>
/// <param name="ApplicantList">The file's SHA-256, which is also its name.</param>
internal record ListedApplicants(
    int People,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyList<string>? Applicants,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? ApplicantList
);
