using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using NyaWeb.Access;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Pages.Entitlements;
using NyaWeb.Pages.Urls;
using NyaWeb.Saml;
using NyaWeb.SignIn;

namespace NyaWeb.Pages;

/// <summary>For IdP administrators: what their IdP must be told. All that it shows is public.</summary>
internal sealed class SetupModel(SnapshotStore snapshots, SamlSettings saml, UniversityIdpCoverage coverage) : PageModel
{
    public const string ScopeToFillIn = "YOUR-SCOPE";

    private readonly Organisations _organisations = snapshots.Catalog.OrganisationsFor([]);

    public IEnumerable<University> Universities =>
        _organisations
            .Universities.Where(ReleaseRules.CanBeWrittenFor)
            .OrderBy(university => university.Name, Names.Order);

    public University? Chosen { get; private set; }

    public bool IsUnknown { get; private set; }

    /// <summary>The end of the user ids. Null if the administrator must fill it in.</summary>
    public string? Scope { get; private set; }

    public ReleaseRules? Rules =>
        Chosen is null
            ? null
            : new ReleaseRules(saml.EntityId, Chosen.Code, Scope ?? ScopeToFillIn, saml.RequiredAssurance > 0);

    public async Task<IActionResult> OnGetAsync()
    {
        if (Request.Parameter("university") is { } code)
        {
            var named = _organisations.FindUniversity(code);
            Chosen = Universities.FirstOrDefault(university => university == named);
            IsUnknown = Chosen is null;
            Scope = Chosen is null ? null : await coverage.UserIdScopeOfAsync(Chosen.Code);
        }

        Response.StatusCode = IsUnknown ? StatusCodes.Status404NotFound : StatusCodes.Status200OK;
        return Page();
    }
}
