using System.Text.Json;
using Microsoft.AspNetCore.Authentication;
using NyaWeb.SignIn;
using NyaWeb.Storage;

namespace NyaWeb.Saml.Pending;

internal enum RequestKind
{
    Login = 1,
    Logout = 2,
}

/// <param name="Browser">The mark of the browser that must bring the answer.</param>
internal sealed record PendingRequest(
    RequestKind Kind,
    string EntityId,
    string Browser,
    IDictionary<string, string?> Items
)
{
    public AuthenticationProperties Properties() => new(Items);
}

/// <summary>Requests that we have sent and that await their one answer.</summary>
internal sealed class PendingRequests(IStateStore store, TimeProvider time)
{
    public static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(30);

    /// <summary>Returns the request's SAML id.</summary>
    public async Task<string> AddAsync(PendingRequest request)
    {
        var id = $"_{Secrets.New()}";
        await store.AddAsync(
            Key(id),
            JsonSerializer.SerializeToUtf8Bytes(request, StoredJson.Default.PendingRequest),
            time.GetUtcNow() + Lifetime
        );
        return id;
    }

    public async Task<PendingRequest?> FindAsync(string id, RequestKind kind) =>
        await store.FindAsync(Key(id)) is var (value, _)
        && JsonSerializer.Deserialize(value, StoredJson.Default.PendingRequest) is { } request
        && request.Kind == kind
            ? request
            : null;

    /// <summary>True for the first caller alone.</summary>
    public ValueTask<bool> UseAsync(string id) => store.RemoveAsync(Key(id));

    private static string Key(string id) => $"request1:{Secrets.Hash(id)}";
}
