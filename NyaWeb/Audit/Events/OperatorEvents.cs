using System.Text.Json.Serialization;

namespace NyaWeb.Audit.Events;

/// <param name="Action">The command: import, install or rollback.</param>
/// <param name="Account">The operator's account on the machine.</param>
internal sealed record SnapshotChanged(
    string Action,
    string? Snapshot,
    string? Replaced,
    int Applicants,
    int? ApplicantsBefore,
    string Account,
    bool Force,
    bool AllowUnprotect
) : AuditEvent(Action);

internal sealed record SnapshotChangeRefused([property: JsonIgnore] string Command, string Account)
    : AuditEvent($"{Command}-refused");

internal sealed record ProtectListChanged(string Action, string Applicant, string Account) : ApplicantsEvent(Action)
{
    public const string Added = "protect";
    public const string Removed = "protect-remove";

    public override IEnumerable<string> Named() => [Applicant];

    public override ListedApplicants OnScreen() => ListedApplicants.Nobody;
}

internal sealed record ApplicantPrinted(string Applicant, string Account) : ApplicantsEvent(Name)
{
    public const string Name = "print-applicant";

    public override IEnumerable<string> Named() => [Applicant];
}

internal sealed record ProtectListRead(int Count, string Account) : AuditEvent("protect-list");

internal sealed record UsersListed(int Count, string Account) : AuditEvent("list-users");

internal sealed record SessionsListed(string? User, string? Idp, int Count, string Account)
    : AuditEvent("list-sessions");

internal sealed record SessionsEnded(string? User, string? Idp, int Count, string Account) : AuditEvent("end-sessions");

/// <summary>Is written before anything is deleted. It has one of the three lists.</summary>
/// <param name="Days">The retention period that was in force.</param>
internal sealed record RetentionRan(double? Days) : AuditEvent(Name)
{
    public const string Name = "retention";

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<DeletedFile?>? Files { get; init; }

    /// <summary>The deletions that were recorded in files that are now deleted themselves.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<DeletedFile?>? DeletedEarlier { get; init; }

    /// <summary>The names of files of applicants.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Lists { get; init; }
}
