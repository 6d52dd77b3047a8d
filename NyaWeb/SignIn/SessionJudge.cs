using System.Runtime.CompilerServices;
using NyaWeb.Access;
using NyaWeb.Audit;
using NyaWeb.Audit.Events;
using NyaWeb.Saml.Metadata;

namespace NyaWeb.SignIn;

/// <summary>
/// Checks on each request that a session's user and IdP are still allowed. If that cannot be determined, the session
/// continues.
/// </summary>
internal sealed class SessionJudge(
    BlockList blocked,
    Federation federation,
    IssuerTrust trust,
    SessionStore sessions,
    AuditLog audit
)
{
    /// <summary>Longer than an MDQ source takes to fall back on its copy.</summary>
    private static readonly TimeSpan Timeout = TimeSpan.FromMilliseconds(400);

    // Each version of the metadata has its own objects, so an entry cannot go stale.
    private readonly ConditionalWeakTable<IdentityProvider, IReadOnlyList<string>> _speaksFor = [];

    /// <summary>Null if the session holds. Otherwise it is withdrawn for good, on every node.</summary>
    public async ValueTask<Withdrawal?> JudgeAsync(LiveSession live)
    {
        if (live.Session.Withdrawn is { } earlier)
        {
            return earlier;
        }

        var objection = await ObjectionToAsync(live.Session);
        if (objection is not null)
        {
            await WithdrawAsync(live, objection.Value);
        }

        return objection;
    }

    public async ValueTask<Withdrawal?> ObjectionToAsync(Session session)
    {
        if (BlockOn(session) is { } block)
        {
            return block;
        }

        var lookup = await LookUpBrieflyAsync(session.Idp.EntityId);
        if (lookup.IdentityProvider is not { } idp)
        {
            return lookup.IsCertain ? Withdrawal.IdentityProviderGone : null;
        }

        var university = session.Access.University;
        var mayStillSpeak = university is null || SpeaksFor(idp).Contains(university);
        return mayStillSpeak ? null : Withdrawal.IssuerNotTrusted;
    }

    /// <summary>
    /// Checks every id that the IdP sent, since the operator may have blocked a different one from the user id.
    /// </summary>
    public Withdrawal? BlockOn(Session session)
    {
        if (blocked.IsEmpty)
        {
            return null;
        }

        var idp = session.Idp.EntityId;
        if (session.User.AllIds().SelectMany(id => UserIds.FormsOf(id, idp)).Any(blocked.HasUser))
        {
            return Withdrawal.UserBlocked;
        }

        return blocked.HasIdentityProvider(idp) ? Withdrawal.IdentityProviderBlocked : null;
    }

    /// <summary>Without this, a session that lay unused during a block would work again when the block is lifted.</summary>
    public async Task WithdrawBlockedAsync()
    {
        if (blocked.IsEmpty)
        {
            return;
        }

        await foreach (var live in sessions.AllAsync())
        {
            if (BlockOn(live.Session) is { } block)
            {
                await WithdrawAsync(live, block);
            }
        }
    }

    /// <summary>
    /// The rights are removed too. A node of an earlier release ignores the withdrawal, and must still show nothing.
    /// </summary>
    private async Task WithdrawAsync(LiveSession live, Withdrawal cause)
    {
        await sessions.ReplaceAsync(live.Id, live.Session with { Withdrawn = cause, Access = AccessModel.From([]) });
        audit.WriteIfPossible(live.Session.AsActor(), new SessionWithdrawn($"{cause}"));
    }

    private async ValueTask<Lookup> LookUpBrieflyAsync(string entityId)
    {
        var lookup = federation.LookUpAsync(entityId);
        try
        {
            return lookup.IsCompleted ? await lookup : await lookup.AsTask().WaitAsync(Timeout);
        }
        catch (TimeoutException)
        {
            return Lookup.CannotKnow;
        }
    }

    private IReadOnlyList<string> SpeaksFor(IdentityProvider idp) =>
        _speaksFor.GetOrAdd(idp, static (key, trust) => trust.SpeaksFor(key), trust);
}
