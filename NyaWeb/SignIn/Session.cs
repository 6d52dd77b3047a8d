using System.Text.Json.Serialization;
using NyaWeb.Access;
using NyaWeb.Saml.Pending;
using NyaWeb.Saml.Validating;

namespace NyaWeb.SignIn;

/// <summary>All that we know of a signed-in user. It is stored as JSON, so a change of shape needs a new key prefix and a migration.</summary>
/// <param name="SpeaksFor">The universities that the user's IdP could speak for at sign-in.</param>
/// <param name="Ends">The latest end, however active the user is.</param>
internal sealed record Session(
    UserIdentity User,
    IdpSession Idp,
    IReadOnlyList<string> SpeaksFor,
    AccessModel Access,
    DateTimeOffset Ends
);

/// <param name="Id">Its name in the store; empty until it has been stored.</param>
/// <param name="Expires">When it ends unless there is more activity.</param>
internal sealed record LiveSession(Session Session, string Id = "", DateTimeOffset Expires = default);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(Session))]
[JsonSerializable(typeof(PendingRequest))]
internal sealed partial class StoredJson : JsonSerializerContext;
