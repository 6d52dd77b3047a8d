using System.Text.Json;
using NyaWeb.Saml;
using NyaWeb.Saml.Validating;
using NyaWeb.Storage;

namespace NyaWeb.SignIn;

/// <summary>Sessions and their lifetimes. The browser holds a secret, and the session's id is its hash.</summary>
internal sealed class SessionStore(IStateStore store, TimeProvider time)
{
    public static readonly TimeSpan MaxLifetime = TimeSpan.FromHours(8);
    public static readonly TimeSpan IdleLifetime = TimeSpan.FromHours(1);

    private const string KeyPrefix = "session1:";
    private const int MaxReusedBytes = 4096;

    /// <summary>Activity is written down at most this often, so most requests only read.</summary>
    private static readonly TimeSpan TouchInterval = TimeSpan.FromSeconds(30);

    private readonly Parsed?[] _parsed = new Parsed?[4096];

    /// <summary>Returns the secret for the cookie.</summary>
    public async Task<string> StartAsync(Session session)
    {
        var secret = Secrets.New();
        var group = session.Idp.NameId is { } nameId ? Subject(session.Idp.EntityId, nameId) : null;
        await store.AddAsync(IdOf(secret), Serialize(session), NextExpiry(session), group);
        return secret;
    }

    /// <param name="isActivity">Whether this use restarts the idle time.</param>
    public async ValueTask<LiveSession?> FindAsync(string secret, bool isActivity)
    {
        if (!Secrets.IsWellFormed(secret))
        {
            return null;
        }

        var id = IdOf(secret);
        if (await store.FindAsync(id) is not { } stored)
        {
            return null;
        }

        var session = Parse(id, stored.Value);
        var nextExpiry = NextExpiry(session);
        var isTouchDue = isActivity && session.Withdrawn is null && nextExpiry - stored.Expires >= TouchInterval;
        if (!isTouchDue)
        {
            return new LiveSession(session, id, stored.Expires);
        }

        try
        {
            var isStillThere = await store.UpdateAsync(id, expires: nextExpiry);
            return isStillThere ? new LiveSession(session, id, nextExpiry) : null;
        }
        catch (StoreUnavailableException)
        {
            // The session is not prolonged, but its user must still be able to sign out.
            return new LiveSession(session, id, stored.Expires);
        }
    }

    public async Task ReplaceAsync(string id, Session session) => await store.UpdateAsync(id, Serialize(session));

    /// <summary>False if it had ended already.</summary>
    public async Task<bool> EndAsync(string id) => await store.RemoveAsync(id);

    /// <summary>Every session that has not been withdrawn, in no order. One may come twice.</summary>
    public async IAsyncEnumerable<LiveSession> AllAsync()
    {
        await foreach (var id in store.KeysStartingAsync(KeyPrefix))
        {
            if (await store.FindAsync(id) is not { } stored)
            {
                continue;
            }

            var session = Deserialize(stored.Value);
            if (session.Withdrawn is null)
            {
                yield return new LiveSession(session, id, stored.Expires);
            }
        }
    }

    /// <summary>Ends the sessions that an IdP names, and returns them.</summary>
    public async Task<IReadOnlyList<Session>> EndAsync(LogoutDemand demand)
    {
        List<Session> ended = [];
        foreach (var id in await store.KeysInAsync(Subject(demand.EntityId, demand.NameId)))
        {
            if (await store.FindAsync(id) is not { } stored)
            {
                continue;
            }

            var session = Deserialize(stored.Value);
            if (demand.Covers(session.Idp.SessionIndex) && await store.RemoveAsync(id))
            {
                ended.Add(session);
            }
        }

        return ended;
    }

    /// <summary>
    /// Parsing costs more than the look-up, so recent results are reused while the stored bytes are the same.
    /// The store is still asked every time: a sign-out on any node holds at once.
    /// </summary>
    private Session Parse(string id, byte[] value)
    {
        ref var slot = ref _parsed[(uint)id.GetHashCode() % _parsed.Length];
        if (slot is { } known && known.Value.AsSpan().SequenceEqual(value))
        {
            return known.Session;
        }

        var session = Deserialize(value);
        slot = value.Length <= MaxReusedBytes ? new Parsed(value, session) : null;
        return session;
    }

    private DateTimeOffset NextExpiry(Session session)
    {
        var idleEnd = time.GetUtcNow() + IdleLifetime;
        return idleEnd < session.Ends ? idleEnd : session.Ends;
    }

    public static string IdOf(string secret) => KeyPrefix + Secrets.Hash(secret);

    private static string Subject(string entityId, NameId nameId) => $"subject1:{Secrets.Hash(entityId, nameId.Value)}";

    private static byte[] Serialize(Session session) =>
        JsonSerializer.SerializeToUtf8Bytes(session, SessionJson.Default.Session);

    private static Session Deserialize(byte[] value) => JsonSerializer.Deserialize(value, SessionJson.Default.Session)!;

    private sealed record Parsed(byte[] Value, Session Session);
}
