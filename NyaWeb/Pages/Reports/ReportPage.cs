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
using NyaWeb.SignIn;

namespace NyaWeb.Pages.Reports;

/// <summary>
/// What the start, list and statistics pages share. All of a page's controls and buttons are one form, which is answered
/// with an address. So a button acts on what the controls show, and the filters live in the URL.
/// </summary>
internal abstract class ReportPage(Selections selections, SnapshotReader snapshot, AuditLog audit) : PageModel
{
    /// <summary>A parameter that says that the form came from a page that showed other data.</summary>
    private const string Renewed = "renewed";

    /// <summary>A parameter that opens the menu of offerings, with those of every department.</summary>
    private const string Pick = "pick";

    public ReportFilter ReportFilter { get; private set; } = null!;

    public bool IsRenewed => Request.Parameter(Renewed) == "yes";

    public bool IsPicking => Request.Parameter(Pick) == "all";

    public bool ShowsAllColumns => Request.Parameter("columns") == "all";

    /// <summary>The form sends it back as <c>shown</c>, so that a button cannot act on other data than the page showed.</summary>
    public string Shown => $"{University.Code} {snapshot.Catalog.Edition}";

    /// <summary>Null for the page itself.</summary>
    /// <exception cref="BadHttpRequestException">It is not a format that we write.</exception>
    protected string? Format =>
        Request.Parameter("format")?.ToLowerInvariant() is var format and (null or "csv" or "xlsx")
            ? format
            : throw new BadHttpRequestException("'format' has an unknown value.");

    protected SnapshotReader Snapshot => snapshot;

    protected AuditLog AuditLog => audit;

    protected Selection Asked => Selection.Read(name => Request.Query[name]);

    protected OwnUniversity University => OwnUniversity.Of(User.Session().Access, Roles.Department);

    /// <summary>This page with the same selection, spelled out, so that the link still means the same after a new import.</summary>
    public string Link(params ReadOnlySpan<(string Name, string? Value)> changes) =>
        Request.With(
            Selection.Of(ReportFilter),
            [("page", null), (Selections.Unmatched, null), (Renewed, null), (Pick, null), .. changes]
        );

    /// <summary>What a link to one of several chosen offerings adds, so that its page can lead back to them all.</summary>
    public string WayBack =>
        field ??= ReportFilter.Chosen.Count > 1 ? $"&back={Uri.EscapeDataString(Link(("back", null)))}" : "";

    /// <summary>Sets <see cref="ReportFilter"/>. False if the selection names something that the university does not have.</summary>
    /// <param name="withGone">Whether an offering that has left the export can be chosen too.</param>
    /// <param name="isAction">Whether a download, a print or the like is asked for, rather than the page with the controls.</param>
    protected bool Choose(Selection selection, bool isAction, bool withGone = false)
    {
        selection.RequireRoom(hasLinks: Format is null);
        if (Resolve(selection, withGone) is not { } reportFilter)
        {
            return false;
        }

        ReportFilter = reportFilter;
        ViewData[nameof(Round)] = reportFilter.Round.Code;

        // Only the page itself can say that it shows other offerings than those that were asked for.
        return reportFilter.Dropped.Count == 0 || !isAction ? true : throw new MissingOfferingException();
    }

    /// <summary>Reads the round, department and offerings from the form, or else from the address.</summary>
    /// <inheritdoc cref="Choose"/>
    protected PostedControls ReadControls(bool withGone = false)
    {
        var form = Request.HasFormContentType ? Request.Form : throw new BadHttpRequestException("A form is expected.");
        var posted = Selection.Read(name => form.TryGetValue(name, out var values) ? values : Request.Query[name]);
        posted.RequireRoom(hasLinks: true);
        var controls = new PostedControls(Request, posted) { [Renewed] = null };
        controls.Take(Pick);
        if (controls[Pick] is not null)
        {
            controls.Selection = posted with { Department = null };
        }

        FollowOfferings(controls);
        if (form["shown"] is [{ } shown] && shown != Shown)
        {
            var isSameUniversity = shown.StartsWith($"{University.Code} ", StringComparison.Ordinal);
            controls.Selection = StillValid(controls.Selection, isSameUniversity);
            controls[Renewed] = "yes";
            controls.MayAct = false;
        }
        else if (controls.Selection.Offerings.Count > 0 && Resolve(controls.Selection, withGone) is not { Dropped: [] })
        {
            // The controls contradict each other. The page that follows says so.
            controls.MayAct = false;
        }

        // Another choice takes the place of the one that the page led back to.
        if (controls.Selection.Query != Asked.Query)
        {
            controls["back"] = null;
        }

        return controls;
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
        var name = $"{string.Join('-', words)}-{Wording.Day(snapshot.Catalog.DataDay)}.{Format}";
        return new SheetResult(sheet, name, isWorkbook: Format == "xlsx");
    }

    /// <summary>The form's offerings are those of the round that the page showed, even if another round is now chosen.</summary>
    private void FollowOfferings(PostedControls controls)
    {
        var posted = controls.Selection;
        if (Request.Parameter("round") is not { } shownRound || posted.Round is not { } round || round == shownRound)
        {
            return;
        }

        controls.Selection = selections.To(round, posted with { Round = shownRound }, University);
        if (controls.Selection.Offerings.Count < posted.Offerings.Count)
        {
            controls[Selections.Unmatched] = "yes";
            controls.MayAct = false;
        }
    }

    /// <summary>As much of a selection as still means something, for a form that was filled in with other data.</summary>
    private Selection StillValid(Selection selection, bool isSameUniversity)
    {
        var onlyTheRound = Selection.None with { Round = selection.Round };
        Selection[] candidates = isSameUniversity ? [selection, onlyTheRound] : [onlyTheRound];
        return candidates.FirstOrDefault(candidate => Resolve(candidate, withGone: false) is not null, Selection.None);
    }

    private ReportFilter? Resolve(Selection selection, bool withGone)
    {
        var chosen = selections.Resolve(selection, University);
        return withGone ? chosen?.WithGone() : chosen;
    }
}
