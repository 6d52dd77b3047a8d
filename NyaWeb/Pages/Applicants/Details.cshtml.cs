using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using NyaWeb.Admissions;
using NyaWeb.Audit;
using NyaWeb.SignIn;

namespace NyaWeb.Pages.Applicants;

internal sealed class DetailsModel(ApplicantFiles files, Snapshot snapshot, AuditLog audit) : PageModel
{
    public ApplicantFile Applicant { get; private set; } = null!;

    public Catalog Catalog => snapshot.Catalog;

    /// <summary>The newest round first.</summary>
    public IEnumerable<(Round Round, List<Application> Applications)> Rounds =>
        Catalog
            .Rounds.Reverse()
            .Select(round =>
                (
                    round,
                    Applications: Applicant
                        .Applications.Where(application => application.Offering.Round == round.Code)
                        .ToList()
                )
            )
            .Where(round => round.Applications.Count > 0);

    public IActionResult OnGet([FromRoute] string id)
    {
        if (files.Find(id) is not { } applicant)
        {
            return NotFound();
        }

        Applicant = applicant;
        audit.Write("view-applicant", User.Actor(), new { Applicant = id });
        return Page();
    }
}
