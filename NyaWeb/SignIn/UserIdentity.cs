using System.Diagnostics.CodeAnalysis;
using NyaWeb.Access;
using NyaWeb.Saml;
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
        string? Scoped(SamlAttribute attribute) => attributes[attribute].FirstOrDefault(id => IsWithin(id, scopes));

        var userId = Scoped(SamlAttribute.SubjectId)
            ?? Scoped(SamlAttribute.PrincipalName)
            ?? Scoped(SamlAttribute.PairwiseId)
            ?? First(SamlAttribute.TargetedId)
            ?? nameId;
        if (!IsUsable(userId))
        {
            return null;
        }

        var fullName = $"{First(SamlAttribute.GivenName)} {First(SamlAttribute.Surname)}".Trim();
        var name = First(SamlAttribute.DisplayName) ?? First(SamlAttribute.CommonName) ?? fullName;
        return new UserIdentity(userId, name == "" ? userId : name);
    }

    /// <summary>For the log. It names the scopes, but nobody.</summary>
    public static string WhyNone(ILookup<SamlAttribute, string> attributes, IReadOnlyList<string> scopes)
    {
        SamlAttribute[] scoped = [SamlAttribute.SubjectId, SamlAttribute.PrincipalName, SamlAttribute.PairwiseId];
        var ids = scoped.SelectMany(attribute => attributes[attribute]);
        var received = ids.Select(id => id.Contains('@') ? id[(id.LastIndexOf('@') + 1)..] : "(none)").Distinct();
        return $"The assertion has no usable user id. The scope of its ids is {SamlRefusalException.Quote(string.Join(' ', received))}, "
            + $"and the IdP's is {SamlRefusalException.Quote(string.Join(' ', scopes))}.";
    }

    private static bool IsWithin(string id, IReadOnlyList<string> scopes)
    {
        var parts = id.Split('@');
        var isScoped = IsUsable(id) && parts.Length == 2 && parts[0] != "";
        return isScoped && scopes.Any(scope => Gmai.Fold(scope) == Gmai.Fold(parts[1]));
    }

    private static bool IsUsable([NotNullWhen(true)] string? value) =>
        !string.IsNullOrEmpty(value) && value.Length <= MaxLength;
}
