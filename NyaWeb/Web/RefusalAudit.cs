using NyaWeb.Audit;
using NyaWeb.SignIn;

namespace NyaWeb.Web;

/// <summary>
/// Audits refusals, within an hourly allowance: they cost the sender nothing, and a full disk stops the whole site.
/// Those beyond it are still logged and counted, and the audit log says that some were left out.
/// </summary>
internal sealed class RefusalAudit(AuditLog audit, TimeProvider time)
{
    public const int PerLogin = 3;
    public const int PerUser = 100;
    public const int ForAllStrangers = 100;
    private const string Strangers = "strangers";

    private readonly Dictionary<string, int> _counts = [];
    private DateTimeOffset _hourEnds;

    public void Record(Failure failure, string route, Session? session)
    {
        var idp = failure.Refusal?.IdentityProvider?.EntityId;
        var isKnownRoute = failure.Endpoint?.Metadata.GetMetadata<UnknownRoute>() is null;
        var isAttributable = idp is not null || (session is not null && isKnownRoute);
        if (failure.Status >= 500 || !isAttributable)
        {
            return;
        }

        var actor = new Actor(session?.User.UserId, idp ?? session?.Idp.EntityId, session?.Access.University);
        var sender = session is null ? Strangers : $"user {session.Idp.EntityId} {session.User.UserId}";
        var allowance = session is null ? ForAllStrangers : PerUser;
        var number = Count(sender, allowance, failure.Refusal?.RequestId);
        if (number <= allowance)
        {
            audit.WriteIfPossible(
                "refused",
                actor,
                new
                {
                    Route = route,
                    failure.Status,
                    failure.Cause,
                    failure.Reference,
                }
            );
        }
        else if (number == allowance + 1)
        {
            audit.WriteIfPossible("refusals-omitted", actor, new { Until = _hourEnds });
        }
    }

    /// <summary>Which of the sender's refusals this hour it is. Null for one more of the same login's.</summary>
    private int? Count(string sender, int allowance, string? requestId)
    {
        lock (_counts)
        {
            if (time.GetUtcNow() >= _hourEnds)
            {
                _counts.Clear();
                _hourEnds = time.GetUtcNow().AddHours(1);
            }

            // Logins are told apart only within the allowance, or these counts would grow without end.
            var isWithinAllowance = _counts.GetValueOrDefault(sender) < allowance;
            if (isWithinAllowance && requestId is not null && Next($"login {requestId}") > PerLogin)
            {
                return null;
            }

            return Next(sender);
        }
    }

    private int Next(string key) => _counts[key] = _counts.GetValueOrDefault(key) + 1;
}
