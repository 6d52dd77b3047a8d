namespace NyaWeb.Saml.Validating;

/// <summary>The user's session at their IdP.</summary>
internal sealed record IdpSession(string EntityId, NameId? NameId, string? SessionIndex);
