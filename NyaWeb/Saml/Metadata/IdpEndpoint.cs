namespace NyaWeb.Saml.Metadata;

/// <summary>Where an IdP takes a message.</summary>
/// <param name="Location">As its metadata spells it. IdPs compare a <c>Destination</c> with that, letter by letter.</param>
/// <param name="Url">The same in a form that is safe in a link and in a header.</param>
internal sealed record IdpEndpoint(string Location, string Url, bool ByPost);

internal sealed record LogoutService(IdpEndpoint Requests, IdpEndpoint Responses);
