using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using NyaWeb.Access;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Exports;
using NyaWeb.Admissions.Reports;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Audit;
using NyaWeb.Audit.Events;
using NyaWeb.Pages.Shared;
using NyaWeb.Pages.Urls;
using NyaWeb.Settings;
using NyaWeb.SignIn;

namespace NyaWeb.Pages.Reports;

/// <summary>
/// What the list and statistics pages share. All of a page's controls and buttons are one form, which is answered
/// with an address. So a button acts on what the controls show, and the filters live in the URL.
/// </summary>
internal abstract class ReportPage(Selections selections, SnapshotReader snapshot, AuditLog audit) : PageModel
{
    /// <summary>A parameter that says that the form came from a page that showed other data.</summary>
    private const string Renewed = "renewed";

    public ReportFilter ReportFilter { get; private set; } = null!;

    public bool IsRenewed => Request.Parameter(Renewed) == "yes";

    /// <summary>The form sends it back as <c>shown</c>, so that a button cannot act on other data than the page showed.</summary>
    public string Shown => $"{University.Code} {Catalog.Edition}";

    protected AuditLog AuditLog => audit;

    protected Catalog Catalog => snapshot.Catalog;

    /// <summary>Null for the page itself.</summary>
    protected string? Format => Request.Parameter("format")?.ToLowerInvariant();

    /// <summary>Whether the address asks for what a button gives, rather than for the page with the controls.</summary>
    protected virtual bool IsAction => Format is not null;

    /// <summary>Then an offering that has left the export can be chosen too.</summary>
    protected virtual bool ShowsLostPlaces => false;

    private OwnUniversity University => OwnUniversity.Of(User.Session().Access);

    public IActionResult OnGet()
    {
        if (Format is not (null or "csv" or "xlsx"))
        {
            return BadRequest();
        }

        if (Resolve(Selection.Read(name => Request.Query[name])) is not { } reportFilter)
        {
            return NotFound();
        }

        ReportFilter = reportFilter;
        ViewData[nameof(Round)] = reportFilter.Round.Code;

        // Only the page itself can say that it shows other offerings than the one that was asked for.
        return reportFilter.Dropped.Count == 0 || !IsAction ? Show() : throw new MissingOfferingException();
    }

    public IActionResult OnPost()
    {
        if (!Request.HasFormContentType)
        {
            return BadRequest();
        }

        var changes = PostedChanges();
        var selection = FollowOfferings(changes);
        changes[Renewed] = null;
        if (Request.Form["shown"] is [{ } shown] && shown != Shown)
        {
            CancelAction(changes);
            changes[Renewed] = "yes";
            selection = StillValid(
                selection,
                isSameUniversity: shown.StartsWith($"{University.Code} ", StringComparison.Ordinal)
            );
        }
        else if (selection.Offerings.Count > 0 && Resolve(selection) is not { Dropped: [] })
        {
            // The controls contradict each other. The page that follows says so, and nothing is acted on.
            CancelAction(changes);
        }

        // Back could restore the page that was posted, with its old rows but its changed controls.
        Response.ReloadOnBack();
        var address = Request.UncheckedWith(
            selection,
            [("page", null), .. changes.Select(change => (change.Key, change.Value))]
        );

        return PublicOrigin.Local(address) is { } local ? new SeeOtherResult(local) : BadRequest();
    }

    /// <summary>This page with the same selection, spelled out, so that the link still means the same after a new import.</summary>
    public string Link(params ReadOnlySpan<(string Name, string? Value)> changes) =>
        Request.With(
            Selection.Of(ReportFilter),
            [("page", null), (Selections.Unmatched, null), (Renewed, null), .. changes]
        );

    /// <summary>Makes the form lead to the page with the controls, whichever button was used.</summary>
    protected virtual void CancelAction(Dictionary<string, string?> changes) => changes["format"] = null;

    protected abstract IActionResult Show();

    /// <summary>The parameters that the form sets or, if null, removes.</summary>
    protected abstract Dictionary<string, string?> PostedChanges();

    protected Dictionary<string, string?> Posted(params string[] ownFields)
    {
        string[] fields = [.. ownFields, "format"];
        return fields
            .Where(Request.Form.ContainsKey)
            .ToDictionary(
                name => name,
                name => Request.Form[name].ToString().Trim() is { Length: > 0 } value ? value : null
            );
    }

    protected void Audit(AuditEvent shown) =>
        audit.Write(User.Actor(), shown with { Renewal = Format is null && Request.IsRenewal() });

    protected IActionResult Export(Sheet sheet)
    {
        string?[] parts =
        [
            sheet.Name,
            ReportFilter.OfferingSet.University.Code,
            ReportFilter.Round.Code,
            ReportFilter.Offering?.Code ?? ReportFilter.Department?.Id,
        ];
        var words = Names.Words(string.Join(' ', parts)).Where(word => word.All(char.IsAsciiLetterOrDigit));
        var name = $"{string.Join('-', words)}-{Wording.Day(Catalog.DataDay)}.{Format}";
        return new SheetResult(sheet, name, isWorkbook: Format == "xlsx");
    }

    /// <summary>
    /// The selection that the form has, or else the address. The form's offerings are those of the round that the page
    /// showed, even if another round is now chosen.
    /// </summary>
    private Selection FollowOfferings(Dictionary<string, string?> changes)
    {
        var posted = Selection.Read(name =>
            Request.Form.TryGetValue(name, out var values) ? values : Request.Query[name]
        );
        if (Request.Parameter("round") is not { } shownRound || posted.Round is not { } round || round == shownRound)
        {
            return posted;
        }

        var followed = selections.To(round, posted with { Round = shownRound }, University);
        if (followed.Offerings.Count < posted.Offerings.Count)
        {
            changes[Selections.Unmatched] = "yes";
            CancelAction(changes);
        }

        return followed;
    }

    /// <summary>As much of a selection as still means something, for a form that was filled in with other data.</summary>
    private Selection StillValid(Selection selection, bool isSameUniversity)
    {
        var onlyTheRound = Selection.None with { Round = selection.Round };
        Selection[] candidates = isSameUniversity ? [selection, onlyTheRound] : [onlyTheRound];
        return candidates.FirstOrDefault(candidate => Resolve(candidate) is not null, Selection.None);
    }

    private ReportFilter? Resolve(Selection selection)
    {
        var chosen = selections.Resolve(selection, University);
        return ShowsLostPlaces ? chosen?.WithGone() : chosen;
    }
}
