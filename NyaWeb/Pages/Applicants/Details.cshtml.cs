using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Audit;
using NyaWeb.Audit.Events;
using NyaWeb.Pages.Urls;
using NyaWeb.Settings;
using NyaWeb.SignIn;

namespace NyaWeb.Pages.Applicants;

internal sealed record RoundOfApplicant(
    Round Round,
    IReadOnlyList<ApplicationInGroups> Applications,
    IReadOnlyList<GoneApplication> Gone
)
{
    /// <summary>The places and queues that the applicant has. With none, it is one that they have given up, or else the highest choice.</summary>
    public IEnumerable<Application> WhatMatters
    {
        get
        {
            var all = Applications.Select(application => application.Deciding).ToList();
            var open = all.FindAll(one => one.Status <= Status.Reserve && !one.State.HasSaidNo);
            return open.Count > 0
                ? open.OrderByDescending(one => one.State.HoldsAPlace)
                : all.OrderByDescending(one => one.Status == Status.Pending)
                    .ThenByDescending(one => one.State.HasSaidNo)
                    .Take(1);
        }
    }
}

internal sealed class DetailsModel(ApplicantDetailsReader applicants, SnapshotReader snapshot, AuditLog audit)
    : PageModel
{
    public ApplicantDetails Applicant { get; private set; } = null!;

    /// <summary>The newest first.</summary>
    public IReadOnlyList<RoundOfApplicant> Rounds { get; private set; } = [];

    /// <summary>The address that the user came from, if it is the page with that path.</summary>
    public string? BackTo(string path)
    {
        var back = PublicOrigin.LocalOrHome(Request.Parameter("back"));
        return back.StartsWith($"{path}?", StringComparison.Ordinal) ? back : null;
    }

    public IActionResult OnGet([FromRoute] string id)
    {
        if (applicants.Find(id) is not { } applicant)
        {
            return NotFound();
        }

        var byRound = applicant.Applications.ToLookup(application => application.Deciding.Offering.Round);
        var gone = applicant.Gone.ToLookup(application => application.Offering.Round);
        var rounds = snapshot
            .Catalog.Rounds.Reverse()
            .Where(round => byRound.Contains(round.Code) || gone.Contains(round.Code));
        Applicant = applicant;
        Rounds =
        [
            .. rounds.Select(round => new RoundOfApplicant(round, [.. byRound[round.Code]], [.. gone[round.Code]])),
        ];
        audit.WritePage(HttpContext, new ApplicantViewed(id));
        return Page();
    }
}
