using Microsoft.Extensions.Diagnostics.HealthChecks;
using NyaWeb.Admissions.Snapshots;

namespace NyaWeb.Web;

/// <summary>For an alert. It is no part of readiness, since old data is better than none, and every node has the same.</summary>
internal sealed class DataHealth(SnapshotStore snapshots, DataAge age) : IHealthCheck
{
    public Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        var catalog = snapshots.Catalog;
        var problem = catalog.Imported is null ? "There is no snapshot that can be read." : age.ProblemWith(catalog);
        return Task.FromResult(problem is null ? HealthCheckResult.Healthy() : HealthCheckResult.Unhealthy(problem));
    }
}
