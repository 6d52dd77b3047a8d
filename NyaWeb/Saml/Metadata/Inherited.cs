namespace NyaWeb.Saml.Metadata;

/// <summary>What an entity gets from the groups around it.</summary>
internal sealed record Inherited(DateTimeOffset ValidUntil, string? RegistrationAuthority);
