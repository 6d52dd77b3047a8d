using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using NyaWeb.Access;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Audit;
using NyaWeb.Audit.Events;
using NyaWeb.Pages.Entitlements;
using NyaWeb.Pages.Errors;
using NyaWeb.Settings;
using NyaWeb.SignIn;

namespace NyaWeb.Pages;

internal sealed class MeModel(
    SnapshotStore snapshots,
    SessionStore sessions,
    SessionJudge judge,
    HelpDesks helpDesks,
    UniversityCookie cookie,
    AuditLog audit
) : PageModel
{
    public Session Session => User.Session();

    public AccessView View => field ??= new(Session.Access, snapshots.Catalog.Organisations, Session.SpeaksFor);

    public Help? Help { get; private set; }

    public async Task OnGetAsync() => Help = await helpDesks.ForAsync(Session, "eduPersonEntitlement", reference: "");

    /// <summary>Switches university. The model is made anew from the verdicts, so nothing of the old one comes along.</summary>
    public async Task<IActionResult> OnPostAsync([FromForm] string? university, [FromForm] string? returnUrl)
    {
        if (!Session.Access.Universities().Contains(university))
        {
            return BadRequest();
        }

        var switched = Session with { Access = AccessModel.From(Session.Access.Verdicts, university) };
        if (await judge.ObjectionToAsync(switched) is { } objection)
        {
            throw new AccessWithdrawnException(objection);
        }

        var id = User.SignedIn()!.Id;
        await sessions.ReplaceAsync(id, switched);
        try
        {
            audit.Write(switched.AsActor(), new UniversitySwitched(Session.Access.University));
        }
        catch (AuditUnavailableException)
        {
            await sessions.ReplaceAsync(id, Session);
            throw;
        }

        cookie.Remember(HttpContext, switched);
        return Redirect(PublicOrigin.LocalOrHome(returnUrl ?? "/me"));
    }
}
