using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using NyaWeb.Saml;
using NyaWeb.Saml.Validating;

namespace NyaWeb.SignIn;

/// <summary>Who signed in, picked from the attributes that an IdP may send.</summary>
internal sealed record UserIdentity(string UserId, string DisplayName)
{
    private const int MaxLength = 512;

    private const int MaxOtherIds = 16;

    private static readonly SamlAttribute[] ScopedIds =
    [
        SamlAttribute.SubjectId,
        SamlAttribute.PrincipalName,
        SamlAttribute.PairwiseId,
    ];

    /// <summary>The operator may know the user by any id that the IdP gave. Null if there are no others.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? OtherIds { get; init; }

    public IEnumerable<string> AllIds() => [UserId, .. OtherIds ?? []];

    /// <summary>Returns null when nothing identifies the user.</summary>
    /// <param name="allowsTransient">Whether a NameID that is new at each sign-in will do.</param>
    public static UserIdentity? From(
        ILookup<SamlAttribute, string> attributes,
        NameId? nameId,
        UserIds ids,
        bool allowsTransient
    )
    {
        string? First(SamlAttribute attribute) => attributes[attribute].FirstOrDefault(IsUsable);

        var scoped = ScopedIds.SelectMany(attribute => attributes[attribute]).Where(IsUsable).ToList();
        var lastingNameId = nameId is { IsTransient: false } ? nameId.Value : null;
        var unscoped = attributes[SamlAttribute.TargetedId]
            .Append(lastingNameId)
            .OfType<string>()
            .Where(IsUsable)
            .ToList();
        var chosen = scoped.Find(ids.IsWithinScope)
            ?? unscoped.FirstOrDefault()
            ?? (allowsTransient ? nameId?.Value : null);
        if (!IsUsable(chosen))
        {
            return null;
        }

        var userId = ids.Qualified(chosen);
        var others = scoped.Concat(unscoped).Select(ids.Qualified).Except([userId]).Take(MaxOtherIds).ToList();

        var fullName = $"{First(SamlAttribute.GivenName)} {First(SamlAttribute.Surname)}".Trim();
        var name = First(SamlAttribute.DisplayName) ?? First(SamlAttribute.CommonName) ?? fullName;
        return new UserIdentity(userId, name == "" ? userId : name) { OtherIds = others.Count > 0 ? others : null };
    }

    /// <summary>For the log. It names the scopes, but nobody.</summary>
    public static string WhyNone(
        ILookup<SamlAttribute, string> attributes,
        NameId? nameId,
        IReadOnlyList<string> scopes
    )
    {
        var ids = ScopedIds.SelectMany(attribute => attributes[attribute]);
        var received = ids.Select(id => id.Contains('@') ? id[(id.LastIndexOf('@') + 1)..] : "(none)").Distinct();
        var transient = nameId is { IsTransient: true }
            ? " Its NameID is transient, which Saml:RequirePersistentId refuses."
            : "";
        return $"The assertion has no usable user id.{transient} The scope of its ids is {SamlRefusalException.Quote(string.Join(' ', received))}, "
            + $"and the IdP's is {SamlRefusalException.Quote(string.Join(' ', scopes))}.";
    }

    private static bool IsUsable([NotNullWhen(true)] string? value) =>
        !string.IsNullOrEmpty(value) && value.Length <= MaxLength;
}
