using System.Text.Json.Serialization;

namespace NyaWeb.Audit.Events;

internal sealed record SignedIn(IReadOnlyList<string> Roles, IReadOnlyList<string> Departments) : AuditEvent(Name)
{
    public const string Name = "sign-in";

    /// <summary>Each reason that something did not count, once.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Reasons { get; init; }

    /// <summary>One value for each reason, so that the university can be shown what it sent.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Examples { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? WrongAttributes { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? OtherIds { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? TransientId { get; init; }
}

/// <param name="By">Null if the user signed out.</param>
internal sealed record SignedOut(string? By = null) : AuditEvent("sign-out")
{
    public static SignedOut ByOperator { get; } = new("operator");

    public static SignedOut ByIdentityProvider { get; } = new("identity-provider");

    public override object? Subject() => By is null ? null : this;
}

internal sealed record UniversitySwitched(string? From) : AuditEvent("switch-university");

internal sealed record SessionWithdrawn(string Cause) : AuditEvent("session-withdrawn");

internal sealed record Refused(string Route, int Status, string Cause, string Reference) : ApplicantsEvent(Name)
{
    public const string Name = "refused";

    /// <summary>The one whose page or document was asked for.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Applicant { get; init; }

    public override IEnumerable<string> Named() => Applicant is null ? [] : [Applicant];

    public override ListedApplicants OnScreen() => ListedApplicants.Nobody;
}

internal sealed record RefusalsOmitted(DateTimeOffset Until) : AuditEvent("refusals-omitted");
