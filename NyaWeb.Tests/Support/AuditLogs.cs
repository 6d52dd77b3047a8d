using NyaWeb.Audit;
using NyaWeb.Audit.Events;

namespace NyaWeb.Tests.Support;

internal static class AuditLogs
{
    /// <summary>Records the export of a list. Its people are numbered, so that 7 has the id p7.</summary>
    public static void WriteExport(
        this AuditLog log,
        Actor actor,
        IEnumerable<int> people,
        IReadOnlyList<string>? departments = null
    )
    {
        var listed = log.List(people.Select(number => $"p{number}"));
        var detail = new ListDetail("Applicants", "Paged", listed.People, null).Of(listed);
        log.Write(actor, new ListShown("HT2027", departments, Offerings: null, "csv", detail));
    }
}
