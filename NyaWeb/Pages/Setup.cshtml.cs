using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using NyaWeb.Access;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Pages.Entitlements;
using NyaWeb.Pages.Urls;
using NyaWeb.Saml;

namespace NyaWeb.Pages;

/// <summary>For IdP administrators: what their IdP must be told. All that it shows is public.</summary>
internal sealed class SetupModel(SnapshotStore snapshots, SamlSettings saml, IssuerTrust trust) : PageModel
{
    private readonly Organisations _organisations = snapshots.Catalog.OrganisationsFor([]);

    public IEnumerable<University> Universities =>
        _organisations
            .Universities.Where(ReleaseRules.CanBeWrittenFor)
            .OrderBy(university => university.Name, Names.Order);

    public University? Chosen { get; private set; }

    public bool IsUnknown { get; private set; }

    public ReleaseRules? Rules =>
        Chosen is null
            ? null
            : new ReleaseRules(
                saml.EntityId,
                Chosen.Code,
                trust.AScopeOf(Chosen.Code) ?? "YOUR-SCOPE",
                saml.RequiredAssurance > 0
            );

    public IActionResult OnGet()
    {
        if (Request.Parameter("university") is { } code)
        {
            var named = _organisations.FindUniversity(code);
            Chosen = Universities.FirstOrDefault(university => university == named);
            IsUnknown = Chosen is null;
        }

        Response.StatusCode = IsUnknown ? StatusCodes.Status404NotFound : StatusCodes.Status200OK;
        return Page();
    }
}
