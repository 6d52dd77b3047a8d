using System.Buffers;
using NyaWeb.Access;
using NyaWeb.Saml;
using NyaWeb.Saml.Metadata;
using NyaWeb.Settings;

namespace NyaWeb.SignIn;

/// <summary>Which IdP a user is to sign in at: the only one, the one they choose on our page, or the one a discovery service names.</summary>
internal sealed class Discovery(Federation federation, IssuerTrust trust, SamlSettings settings)
{
    private string CookieName => settings.Origin.CookieName("idp");

    /// <summary>The IdPs that may speak for a university. One that asks to be hidden is offered only if the settings list it.</summary>
    public async Task<IReadOnlyList<IdentityProvider>> ChoicesAsync() =>
        [
            .. (await KnownAsync()).Where(idp =>
                trust.SpeaksFor(idp.EntityId, idp.Scopes).Count > 0
                && (!idp.HideFromDiscovery || trust.ListedEntityIds.Contains(idp.EntityId))
            ),
        ];

    public async Task<IdentityProvider?> OnlyIdentityProviderAsync() =>
        settings.DiscoveryUrl is null && (await KnownAsync()).Take(2).ToArray() is [var only] ? only : null;

    /// <summary>Where the choice is made. An outside service sends the user back with <c>entityID</c> added (IdP Discovery §2.4).</summary>
    public string ChoiceUrl(string returnUrl) =>
        settings.DiscoveryUrl is { } service
            ? Microsoft.AspNetCore.WebUtilities.QueryHelpers.AddQueryString(
                service.AbsoluteUri,
                new Dictionary<string, string?>
                {
                    ["entityID"] = settings.EntityId,
                    ["return"] = settings.Origin.Absolute(LoginUrl(returnUrl)),
                }
            )
            : "/login" + QueryString.Create("returnUrl", returnUrl);

    public static string LoginUrl(string? returnUrl, string? entityId = null) =>
        SamlSettings.LoginPath
        + QueryString
            .Create("returnUrl", PublicOrigin.LocalOrHome(returnUrl))
            .Add(entityId is null ? default : QueryString.Create("entityID", entityId));

    public string? LastChoice(HttpContext context) => context.Request.Cookies[CookieName];

    public void Remember(HttpContext context, string entityId) =>
        context.Response.Cookies.Append(CookieName, entityId, settings.Origin.Cookie(TimeSpan.FromDays(365)));

    private async Task<IEnumerable<IdentityProvider>> KnownAsync()
    {
        var named = await Task.WhenAll(
            trust.ListedEntityIds.Select(entityId => federation.FindAsync(entityId).AsTask())
        );
        return named.OfType<IdentityProvider>().Concat(federation.Listed).DistinctBy(idp => idp.EntityId);
    }
}
