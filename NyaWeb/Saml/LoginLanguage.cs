namespace NyaWeb.Saml;

/// <summary>A request's feature: the language in which the login that it finishes was started.</summary>
/// <param name="Name">Null for a login that an earlier release started.</param>
internal sealed record LoginLanguage(string? Name);
