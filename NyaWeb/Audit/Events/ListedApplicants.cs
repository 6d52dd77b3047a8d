using System.Text.Json.Serialization;

namespace NyaWeb.Audit.Events;

/// <summary>Who was in a list: named in the audit line itself or, when they are many, in a file that it refers to.</summary>
internal record ListedApplicants
{
    public static ListedApplicants Nobody { get; } = new() { Applicants = [] };

    public int People { get; init; }

    [NamesOthers]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Applicants { get; init; }

    /// <summary>The file's SHA-256, which is also its name.</summary>
    [NamesOthers]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? ApplicantList { get; init; }
}
