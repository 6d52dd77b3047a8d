using System.Text.Json;
using NyaWeb.Storage;

namespace NyaWeb.Saml.Pending;

/// <summary>Requests that we have sent and that await their one answer.</summary>
internal sealed class PendingRequests(IStateStore store, TimeProvider time)
{
    public static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(30);

    /// <summary>Returns the request's SAML id.</summary>
    public async Task<string> AddAsync(PendingRequest request)
    {
        var id = $"_{Secrets.New()}";
        var json = JsonSerializer.SerializeToUtf8Bytes(request, PendingJson.Default.PendingRequest);
        await store.AddAsync(Key(id), json, time.GetUtcNow() + Lifetime);
        return id;
    }

    public async Task<PendingRequest?> FindAsync(string id, RequestKind kind)
    {
        if (await store.FindAsync(Key(id)) is not { } stored)
        {
            return null;
        }

        var request = JsonSerializer.Deserialize(stored.Value, PendingJson.Default.PendingRequest);
        return request?.Kind == kind ? request : null;
    }

    /// <summary>True for the first caller alone.</summary>
    public ValueTask<bool> UseAsync(string id) => store.RemoveAsync(Key(id));

    private static string Key(string id) => $"request1:{Secrets.Hash(id)}";
}
