using NyaWeb.Settings;

namespace NyaWeb.Audit;

internal sealed record AuditSettings(int RetentionDays)
{
    public static AuditSettings From(IConfiguration configuration) =>
        new(configuration.GetSection("Audit:RetentionDays").Count(365));
}
