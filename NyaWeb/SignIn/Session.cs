using System.Text.Json.Serialization;
using NyaWeb.Access;
using NyaWeb.Audit;
using NyaWeb.Saml.Validating;
using NyaWeb.Storage;

namespace NyaWeb.SignIn;

/// <summary>
/// All that we know of a signed-in user. It is stored as JSON, so any change but a new optional field needs a
/// new key prefix and a migration.
/// </summary>
/// <param name="SpeaksFor">The universities that the user's IdP could speak for at sign-in.</param>
/// <param name="Ends">The latest end, however active the user is.</param>
internal sealed record Session(
    UserIdentity User,
    IdpSession Idp,
    IReadOnlyList<string> SpeaksFor,
    AccessModel Access,
    DateTimeOffset Ends
)
{
    /// <summary>A withdrawn session signs nobody in. It is kept only so that its user can be told why.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Withdrawal? Withdrawn { get; init; }

    /// <summary>The names of attributes that had values for NyA, but are not read. Null if there were none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? WrongAttributes { get; init; }

    /// <summary>Neither a block nor the audit log can follow such a user to their next sign-in.</summary>
    [JsonIgnore]
    public bool HasTransientId =>
        Idp.NameId is { IsTransient: true } nameId && nameId.Value == UserIds.AsSent(User.UserId, Idp.EntityId);

    /// <summary>Lets a page notice that someone else has signed in since it was shown.</summary>
    public string UserMark() => Secrets.Hash(Idp.EntityId, User.UserId)[..16];

    /// <summary>Lets a page notice that the user has switched university in another tab. It is fit for a header.</summary>
    public string UniversityMark() => Uri.EscapeDataString(Access.University ?? "-");

    public Actor AsActor() => new(User.UserId, Idp.EntityId, Access.University);
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(Session))]
internal sealed partial class SessionJson : JsonSerializerContext;
