using System.Text.Encodings.Web;
using System.Text.Json;
using NyaWeb.Storage;

namespace NyaWeb.Saml.Pending;

/// <summary>Requests that we have sent and that await their one answer.</summary>
internal sealed class PendingRequests(IStateStore store, TimeProvider time)
{
    public static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(30);

    /// <summary>Anyone can start a login, so the number that are kept is bounded.</summary>
    public static readonly Quota Ordinary = new("requests1", 20_000);

    /// <summary>Logins with a long return URL have a quota of their own, so they cannot push out the others.</summary>
    public static readonly Quota Large = new("large-requests1", 200);

    private const int MaxOrdinaryBytes = 1000;

    /// <summary>The default would spend six bytes on each ampersand in an address.</summary>
    private static readonly PendingJson Compact = new(
        new JsonSerializerOptions(PendingJson.Default.Options) { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }
    );

    /// <summary>Returns the request's SAML id.</summary>
    public async Task<string> AddAsync(PendingRequest request)
    {
        var id = $"_{Secrets.New()}";
        var json = JsonSerializer.SerializeToUtf8Bytes(request, Compact.PendingRequest);
        var quota = json.Length <= MaxOrdinaryBytes ? Ordinary : Large;
        await store.AddWithinAsync(quota, Key(id), json, time.GetUtcNow() + Lifetime);
        return id;
    }

    public async Task<PendingRequest?> FindAsync(string id, RequestKind kind)
    {
        if (await store.FindAsync(Key(id)) is not { } stored)
        {
            return null;
        }

        var request = JsonSerializer.Deserialize(stored.Value, PendingJson.Default.PendingRequest);
        return request?.Kind == kind ? request with { Started = stored.Expires - Lifetime } : null;
    }

    /// <summary>True for the first caller alone.</summary>
    public ValueTask<bool> UseAsync(string id) => store.RemoveAsync(Key(id));

    private static string Key(string id) => $"request1:{Secrets.Hash(id)}";
}
