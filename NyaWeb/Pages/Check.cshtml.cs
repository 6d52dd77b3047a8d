using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using NyaWeb.Access;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Pages.Entitlements;

namespace NyaWeb.Pages;

/// <summary>For IdP administrators. It grants nothing and stores nothing, so a forged post could do no harm.</summary>
[IgnoreAntiforgeryToken]
internal sealed class CheckModel(SnapshotStore snapshots) : PageModel
{
    private const int MaxDepartments = 200;

    private readonly Catalog _catalog = snapshots.Catalog;

    public bool HasSnapshot => _catalog.Imported is not null;

    public IEnumerable<University> Universities =>
        _catalog.OrganisationsFor([]).Universities.OrderBy(university => university.Name, Names.Order);

    public string Pasted { get; private set; } = "";

    public bool IsTooLong { get; private set; }

    public AccessView? Result { get; private set; }

    /// <summary>How many of the pasted values are not meant for NyA.</summary>
    public int Foreign { get; private set; }

    public IReadOnlyList<string> Built { get; private set; } = [];

    /// <summary>Those that were asked for, but that the university does not have.</summary>
    public IReadOnlyList<string> UnknownDepartments { get; private set; } = [];

    public IActionResult OnGet(string? role, string? university, string? departments)
    {
        if (role is null && university is null)
        {
            return Page();
        }

        var ids = (departments ?? "")
            .Split([' ', ',', ';', '\t'], StringSplitOptions.RemoveEmptyEntries)
            .Distinct()
            .ToList();
        if (
            !Roles.Ids.Contains(role)
            || _catalog.OrganisationsFor([]).FindUniversity(university ?? "") is not { } known
            || ids.Count > MaxDepartments
        )
        {
            return BadRequest();
        }

        var existing = ids.FindAll(id =>
            !HasSnapshot || _catalog.Organisations.FindDepartment(known.Code, id) is not null
        );
        UnknownDepartments = [.. ids.Except(existing)];

        // If no requested department exists, no value is built. A value without departments would grant all of them.
        if (existing.Count > 0 || ids.Count == 0)
        {
            Built = Gmai.FormatAll(role!, known.Code, existing);
            Judge(Built);
        }

        return Page();
    }

    public IActionResult OnPost([FromForm] string? values)
    {
        if (!ModelState.IsValid)
        {
            return BadRequest();
        }

        Pasted = values ?? "";
        IsTooLong = Pasted.Length > PastedValues.MaxLength;
        if (IsTooLong)
        {
            Response.StatusCode = StatusCodes.Status413PayloadTooLarge;
        }
        else
        {
            Judge(PastedValues.Split(Pasted));
        }

        return Page();
    }

    private void Judge(IReadOnlyList<string> values)
    {
        var judgement = PastedJudgement.Of(values, _catalog.OrganisationsFor);
        Result = new AccessView(judgement.Access, judgement.Organisations, null);
        Foreign = judgement.Foreign;
    }
}
