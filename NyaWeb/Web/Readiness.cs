using Microsoft.Extensions.Diagnostics.HealthChecks;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Audit;
using NyaWeb.Saml.Metadata;
using NyaWeb.Storage;

namespace NyaWeb.Web;

/// <summary>Ready means that someone can sign in and see data. The answer is one word; the reasons go to the log.</summary>
internal sealed class Readiness(
    IStateStore store,
    Federation federation,
    SnapshotHealth snapshot,
    AuditLog audit,
    TimeProvider time
) : IHealthCheck
{
    private readonly Lock _lock = new();
    private Task<IReadOnlyList<string>>? _underWay;

    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        var problems = await ProblemsAsync();
        return problems.Count == 0
            ? HealthCheckResult.Healthy()
            : HealthCheckResult.Unhealthy(string.Join(' ', problems));
    }

    /// <summary>Anyone may ask and the check writes, so those who ask at once share one.</summary>
    public Task<IReadOnlyList<string>> ProblemsAsync()
    {
        lock (_lock)
        {
            if (_underWay is null || _underWay.IsCompleted)
            {
                _underWay = Task.Run(FindProblemsAsync);
            }

            return _underWay;
        }
    }

    private async Task<IReadOnlyList<string>> FindProblemsAsync()
    {
        var found = await Task.WhenAll(snapshot.ProblemAsync(), MetadataProblemAsync(), StoreProblemAsync());
        return [.. found.Append(AuditProblem()).OfType<string>()];
    }

    private async Task<string?> MetadataProblemAsync() =>
        await federation.IsUsableAsync() ? null : "There is no valid metadata.";

    private async Task<string?> StoreProblemAsync()
    {
        try
        {
            await store.ProbeAsync(time);
            return null;
        }
        catch (StoreUnavailableException e)
        {
            return e.Message;
        }
    }

    private string? AuditProblem()
    {
        try
        {
            audit.Probe();
            return null;
        }
        catch (AuditUnavailableException e)
        {
            return e.Message;
        }
    }
}
