using System.Text.Json;
using System.Text.Json.Serialization;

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
    /// <summary>The name of the file with the applicants of a long list.</summary>
    [JsonIgnore]
    public string? ApplicantList => TextOf(Field(Field(Subject, "Detail"), "ApplicantList"));

    /// <summary>Format 1 named nobody in an export, a print or a list of addresses.</summary>
    [JsonIgnore]
    public bool HidesItsApplicants
    {
        get
        {
            var detail = Field(Subject, "Detail");
            var isWholeList =
                Action == "export-list" || (Action == "view-list" && TextOf(Field(detail, "View")) != "Paged");
            var isEmpty = Field(detail, "Rows") is { ValueKind: JsonValueKind.Number } rows && rows.GetRawText() == "0";
            return Format == 1 && isWholeList && !isEmpty;
        }
    }

    /// <summary>The retention period that was in force. Null unless this is a retention record.</summary>
    [JsonIgnore]
    public double? RetentionDays =>
        Action == Retention.Action && Field(Subject, "Days") is { ValueKind: JsonValueKind.Number } days
            ? days.GetDouble()
            : null;

    /// <summary>The files that this line says that retention has deleted.</summary>
    public IEnumerable<DeletedFile> DeletedFiles()
    {
        try
        {
            JsonElement[] lists = [Field(Subject, "Files"), Field(Subject, "DeletedEarlier")];
            var files = lists
                .Where(list => Action == Retention.Action && list.ValueKind == JsonValueKind.Array)
                .SelectMany(list => list.Deserialize<List<DeletedFile?>>()!);
            return [.. files.OfType<DeletedFile>()];
        }
        catch (JsonException)
        {
            return [];
        }
    }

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
    public bool Names(string applicant)
    {
        JsonElement[] lists = [Field(Subject, "Applicants"), Field(Field(Subject, "Detail"), "Applicants")];
        var listed = lists
            .Where(list => list.ValueKind == JsonValueKind.Array)
            .SelectMany(list => list.EnumerateArray());
        return listed.Append(Field(Subject, "Applicant")).Any(id => TextOf(id) == applicant);
    }

    /// <param name="user">An id in any case, alone or as <c>ENTITYID!id</c>.</param>
    public bool IsBy(string user) =>
        user.Equals(UserId, StringComparison.OrdinalIgnoreCase)
        || user.Equals($"{IdentityProvider}!{UserId}", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether it is a sign-in whose user is also known by the id.</summary>
    public bool HasOtherId(string id) =>
        Field(Subject, "OtherIds") is { ValueKind: JsonValueKind.Array } ids
        && ids.EnumerateArray().Any(other => id.Equals(TextOf(other), StringComparison.OrdinalIgnoreCase));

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

    private static JsonElement Field(JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out var field) ? field : default;

    private static string? TextOf(JsonElement element) =>
        element.ValueKind == JsonValueKind.String ? element.GetString() : null;
}
