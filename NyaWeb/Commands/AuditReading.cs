using NyaWeb.Audit;
using NyaWeb.Audit.Reading;

namespace NyaWeb.Commands;

/// <summary>One pass through the audit log. It warns of whatever may make an answer incomplete.</summary>
internal sealed class AuditReading(AuditFolders folders, OtherNodes nodes, Terminal terminal)
{
    private readonly ChainGaps _chains = new();

    public AuditFolders Folders => folders;

    /// <summary>Known once the records have been read.</summary>
    public DateTimeOffset? LogBegins { get; private set; }

    /// <summary>Known once the records have been read. Null if Redis cannot say.</summary>
    public List<string>? UnreadNodes => nodes.Unread(_chains.Chains);

    public string Summary =>
        $"Read {folders.Files.Count} files in {string.Join(" and ", folders.Paths)}. They begin {LogBegins:u}.";

    /// <param name="before">The end of the time that is asked about.</param>
    public IEnumerable<AuditRecord> Records(DateTimeOffset? before)
    {
        foreach (var record in folders.Records())
        {
            LogBegins = LogBegins < record.Time ? LogBegins : record.Time;
            _chains.Add(record);
            yield return record;
        }

        if (_chains.HasGap(folders.Files.Min(AuditFile.DayOf) ?? DateOnly.MinValue))
        {
            terminal.Warn(
                "Lines are missing from the log, so the answer may be incomplete. 'NyaWeb audit verify' says where."
            );
        }

        nodes.WarnOfUnread(terminal, _chains.Chains);
        if (before <= LogBegins)
        {
            terminal.Warn($"The log begins {LogBegins:u}, after the time that was asked about.");
        }

        if (folders.UnreadableLines > 0)
        {
            terminal.Warn(
                $"{folders.UnreadableLines} lines could not be read, so the answer may be incomplete. The first is {folders.FirstUnreadable}."
            );
        }
    }
}
