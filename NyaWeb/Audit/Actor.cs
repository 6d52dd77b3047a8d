namespace NyaWeb.Audit;

/// <summary>Who did what an audit record tells of. What is not known is null.</summary>
internal sealed record Actor(string? UserId, string? IdentityProvider, string? University);
