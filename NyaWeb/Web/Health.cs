using Microsoft.AspNetCore.Diagnostics.HealthChecks;

namespace NyaWeb.Web;

internal static class Health
{
    public const string ReadyPath = "/health/ready";
    public const string LivePath = "/health/live";
    public const string DataPath = "/health/data";

    public static void AddHealth(this WebApplicationBuilder builder) =>
        builder
            .Services.AddSingleton<Readiness>()
            .AddHealthChecks()
            .AddCheck<Readiness>("ready")
            .AddCheck<DataHealth>("data");

    /// <summary>Ahead of sessions and rate limits, so that neither can make a live node look dead.</summary>
    public static void UseHealth(this WebApplication app)
    {
        app.UseHealthChecks(LivePath, new HealthCheckOptions { Predicate = _ => false });
        app.UseHealthChecks(ReadyPath, new HealthCheckOptions { Predicate = check => check.Name == "ready" });
        app.UseHealthChecks(DataPath, new HealthCheckOptions { Predicate = check => check.Name == "data" });
    }
}
