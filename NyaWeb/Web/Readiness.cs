using Microsoft.Extensions.Diagnostics.HealthChecks;
using NyaWeb.Admissions;
using NyaWeb.Saml.Metadata;
using NyaWeb.Storage;

namespace NyaWeb.Web;

/// <summary>Ready means that someone can sign in and see data. The answer is one word; the reason goes to the log.</summary>
internal sealed class Readiness(IStateStore store, Federation federation, Snapshots snapshots) : IHealthCheck
{
    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        try
        {
            await store.FindAsync("health");
        }
        catch (StoreUnavailableException e)
        {
            return HealthCheckResult.Unhealthy(e.Message);
        }

        return !federation.IsReady ? HealthCheckResult.Unhealthy("There is no valid metadata.")
            : snapshots.Catalog.Imported is null ? HealthCheckResult.Unhealthy("There is no readable snapshot.")
            : HealthCheckResult.Healthy();
    }
}
