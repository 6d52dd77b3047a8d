using NyaWeb.Saml.Metadata;

namespace NyaWeb.SignIn;

/// <summary>The IdPs that a user can choose between.</summary>
/// <param name="IsComplete">False while some metadata is unavailable, so that the user's own may be missing.</param>
/// <param name="Only">The IdP to go straight to, when there is certain to be no other.</param>
internal sealed record Choices(IReadOnlyList<IdentityProvider> Offered, bool IsComplete, IdentityProvider? Only);
