using NyaWeb.Settings;
using NyaWeb.Storage;

namespace NyaWeb.Audit;

internal static class AuditRegistration
{
    public static void AddAudit(this WebApplicationBuilder builder)
    {
        builder
            .Services.AddSingleton(AuditSettings.From(builder.Configuration))
            .AddSingleton<AuditLog>()
            .AddHostedService<ChainHeadLog>();
        if (builder.Configuration.GetSection(RedisConnection.Setting).Text() is not null)
        {
            builder
                .Services.AddSingleton<AuditWriters>()
                .AddHostedService(services => services.GetRequiredService<AuditWriters>());
        }
    }
}
