using NyaWeb.Saml.Validating;

namespace NyaWeb.Saml;

/// <summary>An IdP's verified demand that a user's sessions end.</summary>
/// <param name="Answer">Null if the IdP has nowhere to take one.</param>
internal sealed record LogoutDemand(
    string EntityId,
    NameId NameId,
    IReadOnlyList<string> SessionIndexes,
    IResult? Answer
)
{
    /// <summary>A demand that names no session covers all, and a session without an index cannot be told apart.</summary>
    public bool Covers(string? sessionIndex) =>
        SessionIndexes.Count == 0 || sessionIndex is null || SessionIndexes.Contains(sessionIndex);
}
