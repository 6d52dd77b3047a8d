using System.Text.Json;
using System.Text.Json.Serialization;
using NyaWeb.Audit.Events;

namespace NyaWeb.Audit;

/// <summary>One line of the audit log, of format 1 or 2. The chain's fields are those of format 2.</summary>
internal sealed record AuditRecord(
    [property: JsonPropertyName("@t")] DateTimeOffset Time,
    string Action,
    string? UserId,
    string? IdentityProvider,
    string? University,
    JsonElement Subject,
    int Format,
    string? Chain,
    long Sequence,
    long Line,
    string? Previous,
    DateOnly? PreviousDay
)
{
    /// <summary>The events that questions are asked about, by action.</summary>
    private static readonly Dictionary<string, Type> ReadBack = new()
    {
        [ApplicantViewed.Name] = typeof(ApplicantViewed),
        [DocumentViewed.Name] = typeof(DocumentViewed),
        [Searched.Name] = typeof(Searched),
        [ListShown.AsPage] = typeof(ListShown),
        [ListShown.AsExport] = typeof(ListShown),
        [ProtectListChanged.Added] = typeof(ProtectListChanged),
        [ProtectListChanged.Removed] = typeof(ProtectListChanged),
        [ApplicantPrinted.Name] = typeof(ApplicantPrinted),
        [Refused.Name] = typeof(Refused),
        [SignedIn.Name] = typeof(SignedIn),
        [RetentionRan.Name] = typeof(RetentionRan),
    };

    /// <summary>Null for an action that is not read back, and for a subject that does not fit its action.</summary>
    [JsonIgnore]
    public AuditEvent? Event => field ??= ReadEvent();

    /// <summary>The names of the files with the applicants of a long list. The first has them all.</summary>
    [JsonIgnore]
    public IEnumerable<string> ListFiles => (Event as ApplicantsEvent)?.ListFiles().OfType<string>() ?? [];

    /// <summary>Format 1 named nobody in an export, a print or a list of addresses. Nor does a subject that cannot be read.</summary>
    [JsonIgnore]
    public bool HidesItsApplicants =>
        Event switch
        {
            ListShown list => Format == 1
                && list.Detail?.Rows != 0
                && (Action == ListShown.AsExport || list.Detail?.View != ListDetail.Paged),
            null => ReadBack.GetValueOrDefault(Action)?.IsAssignableTo(typeof(ApplicantsEvent)) == true,
            _ => false,
        };

    /// <inheritdoc cref="AuditEvent.Renewal"/>
    [JsonIgnore]
    public bool IsRenewal =>
        Subject.ValueKind == JsonValueKind.Object
        && Subject.TryGetProperty(nameof(AuditEvent.Renewal), out var mark)
        && mark.ValueKind == JsonValueKind.True;

    /// <summary>The retention period that was in force. Null unless this is a retention record.</summary>
    [JsonIgnore]
    public double? RetentionDays => (Event as RetentionRan)?.Days;

    /// <summary>The files that this line says that retention has deleted.</summary>
    public IEnumerable<DeletedFile> DeletedFiles() =>
        Event is RetentionRan ran ? (ran.Files ?? []).Concat(ran.DeletedEarlier ?? []).OfType<DeletedFile>() : [];

    /// <summary>Null for a line that is not a record.</summary>
    public static AuditRecord? Parse(byte[] line)
    {
        try
        {
            var record = System.Text.Unicode.Utf8.IsValid(line) ? JsonSerializer.Deserialize<AuditRecord>(line) : null;
            return record is { Action: not null, Format: 1 or 2 } && IsReadable(record.Subject) ? record : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>Whether the line itself names the applicant.</summary>
    public bool Names(string applicant) => Event is ApplicantsEvent shown && shown.Named().Contains(applicant);

    /// <param name="user">An id in any case, alone or as <c>ENTITYID!id</c>.</param>
    public bool IsBy(string user) =>
        user.Equals(UserId, StringComparison.OrdinalIgnoreCase)
        || user.Equals($"{IdentityProvider}!{UserId}", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether it is a sign-in whose user is also known by the id.</summary>
    public bool HasOtherId(string id) =>
        Event is SignedIn { OtherIds: { } ids } && ids.Contains(id, StringComparer.OrdinalIgnoreCase);

    /// <summary>JSON can spell half a character, which cannot be read as text.</summary>
    private static bool IsReadable(JsonElement subject)
    {
        try
        {
            _ = subject.ValueKind == JsonValueKind.Undefined ? null : JsonSerializer.Serialize(subject);
            return true;
        }
        catch (InvalidOperationException)
        {
            return false;
        }
    }

    private AuditEvent? ReadEvent()
    {
        try
        {
            var type = Subject.ValueKind == JsonValueKind.Object ? ReadBack.GetValueOrDefault(Action) : null;
            return type is null ? null : (AuditEvent?)Subject.Deserialize(type);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
