using NyaWeb.Access;
using NyaWeb.Saml.Validating;

namespace NyaWeb.SignIn;

/// <summary>Who signed in, picked from the attributes that an IdP may send.</summary>
internal sealed record UserIdentity(string UserId, string DisplayName)
{
    private const int MaxLength = 512;

    /// <summary>Returns null when nothing identifies the user.</summary>
    public static UserIdentity? From(
        ILookup<SamlAttribute, string> attributes,
        string? nameId,
        IReadOnlyList<string> scopes
    )
    {
        string? First(SamlAttribute attribute) => attributes[attribute].FirstOrDefault(IsUsable);
        string? Scoped(SamlAttribute attribute) =>
            attributes[attribute]
                .FirstOrDefault(id =>
                    IsUsable(id)
                    && id.Split('@') is [{ Length: > 0 }, var scope]
                    && scopes.Any(own => Gmai.Fold(own) == Gmai.Fold(scope))
                );

        var userId = Scoped(SamlAttribute.SubjectId)
            ?? Scoped(SamlAttribute.PrincipalName)
            ?? Scoped(SamlAttribute.PairwiseId)
            ?? First(SamlAttribute.TargetedId)
            ?? (IsUsable(nameId) ? nameId : null);
        var name = First(SamlAttribute.DisplayName)
            ?? First(SamlAttribute.CommonName)
            ?? $"{First(SamlAttribute.GivenName)} {First(SamlAttribute.Surname)}".Trim();
        return userId is null ? null : new(userId, name == "" ? userId : name);
    }

    private static bool IsUsable(string? value) => value is { Length: > 0 and <= MaxLength };
}
