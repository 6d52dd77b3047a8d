namespace NyaWeb.Audit;

/// <summary>
/// What retention records of a file that it deletes: enough to join the files on either side of it. The other fields
/// are empty for a file without a chain.
/// </summary>
/// <param name="PreviousDay">The day of the line before its first, if the file says.</param>
internal sealed record DeletedFile(
    string File,
    string? Chain,
    long First,
    string? Previous,
    DateOnly? PreviousDay,
    long Last,
    string? Hash
)
{
    public static DeletedFile Describing(string path)
    {
        var name = Path.GetFileName(path);
        byte[]? first = null;
        byte[]? last = null;
        foreach (var line in TextLines.In(path).Where(line => LineSeal.IsOn(line.Bytes)))
        {
            first ??= line.Bytes;
            last = line.Bytes;
        }

        if (first is null || AuditRecord.Parse(first) is not { } from || AuditRecord.Parse(last!) is not { } to)
        {
            return new DeletedFile(name, null, 0, null, null, 0, null);
        }

        return new DeletedFile(
            name,
            from.Chain,
            from.Sequence,
            from.Previous,
            from.PreviousDay,
            to.Sequence,
            LineSeal.Check(last)
        );
    }

    /// <summary>The deletions that an audit file records.</summary>
    public static IEnumerable<DeletedFile> RecordedIn(string path) =>
        TextLines
            .In(path)
            .Where(line => line.Bytes.AsSpan().IndexOf("\"retention\""u8) >= 0)
            .SelectMany(line => AuditRecord.Parse(line.Bytes)?.DeletedFiles() ?? []);
}
