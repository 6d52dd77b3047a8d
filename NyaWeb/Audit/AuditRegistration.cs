namespace NyaWeb.Audit;

internal static class AuditRegistration
{
    public static void AddAudit(this WebApplicationBuilder builder) =>
        builder
            .Services.AddSingleton(AuditSettings.From(builder.Configuration))
            .AddSingleton<AuditLog>()
            .AddHostedService<ChainHeadLog>();
}
