using NyaWeb.Admissions.Snapshots;
using NyaWeb.Audit;
using NyaWeb.Audit.Events;
using NyaWeb.SignIn;

namespace NyaWeb.Web;

/// <summary>
/// Audits refusals, within an hourly allowance: they cost the sender nothing, and a full disk stops the whole site.
/// Those beyond it are still logged and counted, and the audit log says that some were left out.
/// </summary>
internal sealed class RefusalAudit(AuditLog audit, SnapshotStore snapshots, TimeProvider time)
{
    public const int PerLogin = 3;
    public const int PerUser = 100;
    public const int ForAllStrangers = 100;
    private const string Strangers = "strangers";

    private readonly Dictionary<string, int> _counts = [];
    private DateTimeOffset _hourEnds;

    /// <param name="id">What the address has in the place of an applicant's id, if anything.</param>
    public void Record(Failure failure, string route, string? id, Session? session)
    {
        if (failure.Status >= 500 || ActorOf(failure, session) is not { } actor)
        {
            return;
        }

        var isStranger = actor.UserId is null;
        var sender = isStranger ? Strangers : $"user {session?.Idp.EntityId} {actor.UserId}";
        var allowance = isStranger ? ForAllStrangers : PerUser;
        var number = Count(sender, allowance, failure.Refusal?.RequestId);
        if (number <= allowance)
        {
            // Anything but a known id may be a name or an identity number that the user has typed.
            var applicant = id is not null && snapshots.HasApplicant(id) ? id : null;
            audit.WriteIfPossible(
                actor,
                new Refused(route, failure.Status, failure.Cause, failure.Reference) { Applicant = applicant }
            );
        }
        else if (number == allowance + 1)
        {
            audit.WriteIfPossible(actor, new RefusalsOmitted(_hourEnds));
        }
    }

    /// <summary>Null for a refusal that is not audited: an anonymous visitor's mistake, or an unknown URL.</summary>
    private static Actor? ActorOf(Failure failure, Session? session)
    {
        if (failure.Withdrawn?.Actor is { } blocked)
        {
            return blocked;
        }

        if (failure.Refusal?.IdentityProvider is { } idp)
        {
            return new Actor(session?.User.UserId, idp.EntityId, session?.Access.University);
        }

        var isKnownRoute = failure.Endpoint?.Metadata.GetMetadata<UnknownRoute>() is null;
        return isKnownRoute ? session?.AsActor() : null;
    }

    /// <summary>
    /// Counts the sender's refusals in this hour, including this one. Null if the same login has been refused already.
    /// </summary>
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
