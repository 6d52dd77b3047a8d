using Microsoft.Extensions.Logging.Abstractions;
using NyaWeb.Audit;
using NyaWeb.Settings;

namespace NyaWeb.Commands;

internal static class CommandAudit
{
    /// <summary>The log runs no retention, because a command may not have the site's retention setting.</summary>
    public static AuditLog Open(IConfiguration configuration) =>
        new(
            StorageFolder.From(configuration, StorageMode.Inspect),
            AuditSettings.From(configuration),
            TimeProvider.System,
            NullLogger<AuditLog>.Instance
        );
}
