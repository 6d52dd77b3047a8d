using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using NyaWeb.Access;
using NyaWeb.Admissions;
using NyaWeb.Pages.Urls;
using NyaWeb.Saml;
using NyaWeb.Saml.Metadata;
using NyaWeb.Settings;
using NyaWeb.SignIn;

namespace NyaWeb.Pages;

internal sealed class LoginModel(Discovery discovery, IssuerTrust trust, SamlSettings settings) : PageModel
{
    private ILookup<string, IdentityProvider> _byName = null!;

    public string ReturnUrl => PublicOrigin.LocalOrHome(Request.Query["returnUrl"]);

    public string? Search => Request.Parameter("q");

    public bool IsBackWithoutAChoice => settings.DiscoveryUrl is not null && Request.Query.ContainsKey(Discovery.Asked);

    public IdentityProvider? Last { get; private set; }

    public bool IsComplete { get; private set; }

    public IReadOnlyList<IdentityProvider> Matches { get; private set; } = [];

    /// <summary>The IdP's name. If another has the same, the host of its sign-in page or else its entityID is added.</summary>
    public string LabelOf(IdentityProvider idp)
    {
        static string? HostOf(IdentityProvider one) =>
            Uri.TryCreate(one.Login.Location, UriKind.Absolute, out var url) ? url.Host : null;

        var namesakes = _byName[PlainNameOf(idp)].Where(other => other != idp).ToList();
        if (namesakes.Count == 0)
        {
            return idp.Name.ToString();
        }

        var hasOwnHost = namesakes.TrueForAll(other => HostOf(other) != HostOf(idp));
        return $"{idp.Name} ({(hasOwnHost ? HostOf(idp) : idp.EntityId)})";
    }

    public async Task<IActionResult> OnGetAsync()
    {
        // A mail program that followed a link without cookies sends the browser here, even if it is signed in. A user
        // who comes from one of our own pages does want to sign in again.
        if (User.SignedIn() is not null && ReturnUrl != "/" && !Request.IsFromOurPage())
        {
            return Redirect(ReturnUrl);
        }

        if (IsBackWithoutAChoice)
        {
            return Page();
        }

        if (settings.DiscoveryUrl is not null || await discovery.OnlyIdentityProviderAsync() is not null)
        {
            return Redirect(Discovery.LoginUrl(ReturnUrl));
        }

        var (choices, isComplete, _) = await discovery.ChoicesAsync();
        IsComplete = isComplete;
        _byName = choices.ToLookup(PlainNameOf);
        var words = Names.Words(Search ?? "");
        Last = choices.FirstOrDefault(idp => idp.EntityId == discovery.LastChoice(HttpContext));
        Matches =
        [
            .. choices
                .Where(idp => words.All(SearchableText(idp).Contains))
                .OrderBy(idp => idp.Name.ToString(), Names.Order),
        ];
        return Page();
    }

    private static string PlainNameOf(IdentityProvider idp) => string.Join(' ', Names.Words(idp.Name.ToString()));

    private string SearchableText(IdentityProvider idp) =>
        Names.Searchable(string.Join(' ', [idp.Name.Sv, idp.Name.En, .. idp.Scopes, .. trust.SpeaksFor(idp)]));
}
