using System.Text.Json;
using NyaWeb.Saml.Validating;
using NyaWeb.Saml.Xml;
using NyaWeb.Storage;

namespace NyaWeb.Saml.Pending;

/// <summary>
/// A logout that an IdP has requested. It is kept so that a login that arrives after its own logout can be refused
/// (core §3.7.3.1).
/// </summary>
/// <param name="Issued">By the IdP's clock.</param>
/// <param name="Received">By our clock.</param>
internal sealed record RecentLogout(
    IReadOnlyList<string> SessionIndexes,
    DateTimeOffset Issued,
    DateTimeOffset Expires,
    DateTimeOffset Received
);

internal sealed class RecentLogouts(IStateStore store, TimeProvider time)
{
    /// <summary>It is kept for as long as any login that is under way now can still be finished.</summary>
    public async Task AddAsync(string entityId, NameId nameId, RecentLogout logout)
    {
        var json = JsonSerializer.SerializeToUtf8Bytes(logout, PendingJson.Default.RecentLogout);
        await store.AddAsync(
            $"logout1:{Secrets.New()}",
            json,
            logout.Received + PendingRequests.Lifetime,
            Group(entityId, nameId)
        );
    }

    /// <param name="started">When we sent the login's request.</param>
    public async Task<bool> CoverAsync(ValidatedLogin login, DateTimeOffset started)
    {
        if (login.Session.NameId is not { } nameId)
        {
            return false;
        }

        foreach (var key in await store.KeysInAsync(Group(login.Session.EntityId, nameId)))
        {
            if (
                await store.FindAsync(key) is { } stored
                && Covers(JsonSerializer.Deserialize(stored.Value, PendingJson.Default.RecentLogout)!, login, started)
            )
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A request that names no session must not shut out the user's next sign-in, which may have the same NameID.</summary>
    private bool Covers(RecentLogout logout, ValidatedLogin login, DateTimeOffset started)
    {
        var index = login.Session.SessionIndex;
        var isOvertaken = started < logout.Received && login.Issued <= logout.Issued;
        if (index is null || logout.SessionIndexes.Count == 0)
        {
            return isOvertaken;
        }

        return logout.SessionIndexes.Contains(index)
            && (isOvertaken || SamlTime.Covers(null, logout.Expires, time.GetUtcNow()));
    }

    private static string Group(string entityId, NameId nameId) => $"logouts1:{Secrets.Hash(entityId, nameId.Value)}";
}
