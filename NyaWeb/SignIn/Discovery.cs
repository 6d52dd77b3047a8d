using Microsoft.AspNetCore.WebUtilities;
using NyaWeb.Access;
using NyaWeb.Saml;
using NyaWeb.Saml.Metadata;
using NyaWeb.Settings;

namespace NyaWeb.SignIn;

/// <summary>
/// Which IdP a user is to sign in at: the only one, the one they choose on our page, or the one that a discovery
/// service names.
/// </summary>
internal sealed class Discovery(Federation federation, IssuerTrust trust, BlockList blocked, SamlSettings settings)
{
    /// <summary>The parameter which says that the discovery service has been asked already.</summary>
    public const string Asked = "asked";

    private string CookieName => settings.Origin.CookieName("idp");

    public static string LoginUrl(string? returnUrl, string? entityId = null)
    {
        var query = QueryString.Create("returnUrl", PublicOrigin.LocalOrHome(returnUrl));
        if (entityId is not null)
        {
            query = query.Add("entityID", entityId);
        }

        return SamlSettings.LoginPath + query;
    }

    /// <exception cref="MetadataUnavailableException">There is nothing to choose, but there might be later.</exception>
    public async Task<Choices> ChoicesAsync()
    {
        var named = await Task.WhenAll(trust.ListedEntityIds.Select(id => federation.LookUpAsync(id).AsTask()));
        var isComplete = federation.IsListComplete && named.All(lookup => lookup.IsCertain);
        var known = named
            .Select(lookup => lookup.IdentityProvider)
            .OfType<IdentityProvider>()
            .Concat(federation.Listed)
            .DistinctBy(idp => idp.EntityId)
            .ToList();
        if (known.Count == 0 && !isComplete)
        {
            throw new MetadataUnavailableException();
        }

        var only = known.Count == 1 && isComplete ? known[0] : null;
        return new Choices(known.FindAll(IsOffered), isComplete, only);
    }

    public async Task<IdentityProvider?> OnlyIdentityProviderAsync()
    {
        var isChosenElsewhere = settings.DiscoveryUrl is not null;
        var areThereSeveral = federation.Listed.Skip(1).Any();
        return isChosenElsewhere || areThereSeveral ? null : (await ChoicesAsync()).Only;
    }

    /// <summary>Where the choice is made.</summary>
    /// <param name="wasAsked">Whether the user has just come back from the discovery service without a choice.</param>
    public string ChoiceUrl(string returnUrl, bool wasAsked)
    {
        if (settings.DiscoveryUrl is null || wasAsked)
        {
            return "/login" + QueryString.Create("returnUrl", returnUrl) + (wasAsked ? $"&{Asked}=1" : "");
        }

        // The service sends the user back with entityID added (IdP Discovery §2.4).
        var query = new Dictionary<string, string?>
        {
            ["entityID"] = settings.EntityId,
            ["return"] = settings.Origin.Absolute($"{LoginUrl(returnUrl)}&{Asked}=1"),
        };
        return QueryHelpers.AddQueryString(settings.DiscoveryUrl.AbsoluteUri, query);
    }

    public string? LastChoice(HttpContext context) => context.Request.Cookies[CookieName];

    public void Remember(HttpContext context, string entityId) =>
        context.Response.Cookies.Append(CookieName, entityId, settings.Origin.Cookie(TimeSpan.FromDays(365)));

    /// <summary>An IdP that asks to be hidden is offered only if the settings list it.</summary>
    private bool IsOffered(IdentityProvider idp)
    {
        var speaksForSome = trust.SpeaksFor(idp).Count > 0;
        var isHidden = idp.HideFromDiscovery && !trust.ListedEntityIds.Contains(idp.EntityId);
        return speaksForSome && !isHidden && !blocked.HasIdentityProvider(idp.EntityId);
    }
}
