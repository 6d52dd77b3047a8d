using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Authentication;

namespace NyaWeb.Saml.Pending;

/// <summary>The numbers are stored.</summary>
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
    /// <summary>Worked out from when its record expires.</summary>
    [JsonIgnore]
    public DateTimeOffset Started { get; init; }

    public AuthenticationProperties Properties() => new(Items);
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(PendingRequest))]
[JsonSerializable(typeof(RecentLogout))]
internal sealed partial class PendingJson : JsonSerializerContext;
