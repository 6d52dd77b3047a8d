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
internal abstract class ReportPage(OfferingChooser chooser, SnapshotReader snapshot, AuditLog audit) : PageModel
{
    /// <summary>A parameter that says that the form came from a page that showed other data.</summary>
    private const string Renewed = "renewed";

    /// <summary>A parameter that opens the menu of offerings, with those of every department.</summary>
    private const string Pick = "pick";

    public OfferingChoice Choice { get; private set; } = null!;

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

    protected AskedOfferings Asked => AskedOfferings.Read(name => Request.Query[name]);

    protected OwnUniversity University => OwnUniversity.Of(User.Session().Access, Roles.Department);

    /// <summary>This page with the same choice, spelled out, so that the link still means the same after a new import.</summary>
    public string Link(params ReadOnlySpan<(string Name, string? Value)> changes) =>
        Request.With(
            AskedOfferings.Of(Choice),
            [("page", null), (OfferingChooser.Unmatched, null), (Renewed, null), (Pick, null), .. changes]
        );

    /// <summary>What a link to one of several chosen offerings adds, so that its page can lead back to them all.</summary>
    public string WayBack =>
        field ??= Choice.Chosen.Count > 1 ? $"&back={Uri.EscapeDataString(Link(("back", null)))}" : "";

    /// <summary>Sets <see cref="Choice"/>. False if something is asked for that the university does not have.</summary>
    /// <param name="withGone">Whether an offering that has left the export can be chosen too.</param>
    /// <param name="isAction">Whether a download, a print or the like is asked for, rather than the page with the controls.</param>
    protected bool Choose(AskedOfferings asked, bool isAction, bool withGone = false)
    {
        asked.RequireRoom(hasLinks: Format is null);
        if (Resolve(asked, withGone) is not { } choice)
        {
            return false;
        }

        Choice = choice;
        ViewData[nameof(Round)] = choice.Round.Code;

        // Only the page itself can say that it shows other offerings than those that were asked for.
        return choice.Dropped.Count == 0 || !isAction ? true : throw new MissingOfferingException();
    }

    /// <summary>Reads the round, department and offerings from the form, or else from the address.</summary>
    /// <inheritdoc cref="Choose"/>
    protected PostedControls ReadControls(bool withGone = false)
    {
        var form = Request.HasFormContentType ? Request.Form : throw new BadHttpRequestException("A form is expected.");
        var posted = AskedOfferings.Read(name => form.TryGetValue(name, out var values) ? values : Request.Query[name]);
        posted.RequireRoom(hasLinks: true);
        var controls = new PostedControls(Request, posted) { [Renewed] = null };
        controls.Take(Pick);
        if (controls[Pick] is not null)
        {
            controls.Asked = posted with { Department = null };
        }

        FollowOfferings(controls);
        if (form["shown"] is [{ } shown] && shown != Shown)
        {
            var isSameUniversity = shown.StartsWith($"{University.Code} ", StringComparison.Ordinal);
            controls.Asked = StillValid(controls.Asked, isSameUniversity);
            controls[Renewed] = "yes";
            controls.MayAct = false;
        }
        else if (controls.Asked.Offerings.Count > 0 && Resolve(controls.Asked, withGone) is not { Dropped: [] })
        {
            // The controls contradict each other. The page that follows says so.
            controls.MayAct = false;
        }

        // Another choice takes the place of the one that the page led back to.
        if (controls.Asked.Query != Asked.Query)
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
            Choice.OfferingSet.University.Code,
            Choice.Round.Code,
            Choice.Offering?.Code ?? Choice.Department?.Id,
        ];
        var words = Names.Words(string.Join(' ', parts)).Where(word => word.All(char.IsAsciiLetterOrDigit));
        var name = $"{string.Join('-', words)}-{Wording.Day(snapshot.Catalog.DataDay)}.{Format}";
        return new SheetResult(sheet, name, isWorkbook: Format == "xlsx");
    }

    /// <summary>The form's offerings are those of the round that the page showed, even if another round is now chosen.</summary>
    private void FollowOfferings(PostedControls controls)
    {
        var posted = controls.Asked;
        if (Request.Parameter("round") is not { } shownRound || posted.Round is not { } round || round == shownRound)
        {
            return;
        }

        controls.Asked = chooser.MoveTo(round, posted with { Round = shownRound }, University);
        if (controls.Asked.Offerings.Count < posted.Offerings.Count)
        {
            controls[OfferingChooser.Unmatched] = "yes";
            controls.MayAct = false;
        }
    }

    /// <summary>As much of what is asked for as still means something, for a form that was filled in with other data.</summary>
    private AskedOfferings StillValid(AskedOfferings asked, bool isSameUniversity)
    {
        var onlyTheRound = AskedOfferings.None with { Round = asked.Round };
        AskedOfferings[] candidates = isSameUniversity ? [asked, onlyTheRound] : [onlyTheRound];
        return candidates.FirstOrDefault(
            candidate => Resolve(candidate, withGone: false) is not null,
            AskedOfferings.None
        );
    }

    private OfferingChoice? Resolve(AskedOfferings asked, bool withGone)
    {
        var chosen = chooser.Resolve(asked, University);
        return withGone ? chosen?.WithGone() : chosen;
    }
}
