using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using NyaWeb.Access;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Exports;
using NyaWeb.Admissions.Reports;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Audit;
using NyaWeb.Pages.Shared;
using NyaWeb.Pages.Urls;
using NyaWeb.SignIn;

namespace NyaWeb.Pages.Reports;

/// <summary>
/// What the list and statistics pages share. All of a page's controls and buttons are one form, which is answered
/// with an address. So a button acts on what the controls show, and the filters live in the URL.
/// </summary>
internal abstract class ReportPage(ReportFilters filters, RoundSwitch rounds, SnapshotReader snapshot, AuditLog audit)
    : PageModel
{
    /// <summary>A parameter that says that the chosen offering was left behind when the round was changed.</summary>
    private const string Unmatched = "unmatched";

    /// <summary>A parameter that says that the form came from a page that showed other data.</summary>
    private const string Renewed = "renewed";

    public ReportFilter ReportFilter { get; private set; } = null!;

    /// <summary>An offering that was asked for, but that the chosen round or department does not have.</summary>
    public string? DroppedOffering => ReportFilter.Offering is null ? Request.Parameter("offering") : null;

    public bool IsOfferingUnmatched => ReportFilter.Offering is null && Request.Parameter(Unmatched) == "yes";

    public bool IsRenewed => Request.Parameter(Renewed) == "yes";

    /// <summary>The form sends it back as <c>shown</c>, so that a button cannot act on other data than the page showed.</summary>
    public string Shown => $"{University.Code} {Catalog.Edition}";

    protected AuditLog AuditLog => audit;

    protected Catalog Catalog => snapshot.Catalog;

    /// <summary>Null for the page itself.</summary>
    protected string? Format => Request.Parameter("format")?.ToLowerInvariant();

    private OwnUniversity University => OwnUniversity.Of(User.Session().Access);

    public IActionResult OnGet()
    {
        if (Format is not (null or "csv" or "xlsx"))
        {
            return BadRequest();
        }

        if (Resolve(Request.Parameter) is not { } reportFilter)
        {
            return NotFound();
        }

        ReportFilter = reportFilter;

        // Only the page itself can say that it shows other offerings than the one that was asked for.
        var isPage = Format is null && Request.Chosen<ListView>("view") is null or ListView.Paged;
        return isPage || DroppedOffering is null ? Show() : throw new MissingOfferingException();
    }

    public IActionResult OnPost()
    {
        if (!Request.HasFormContentType)
        {
            return BadRequest();
        }

        var changes = PostedChanges();
        string? Wanted(string name) => changes.TryGetValue(name, out var value) ? value : Request.Parameter(name);

        changes[Renewed] = null;
        if (Request.Form["shown"] is [{ } shown] && shown != Shown)
        {
            Renew(
                changes,
                isOtherUniversity: !shown.StartsWith($"{University.Code} ", StringComparison.Ordinal),
                Wanted
            );
        }
        else
        {
            FollowOffering(changes);
        }

        // The controls contradict each other. The page that follows says so, and nothing is acted on.
        if (Wanted("offering") is not null && Resolve(Wanted)?.Offering is null)
        {
            CancelAction(changes);
        }

        // Back could restore the page that was posted, with its old rows but its changed controls.
        Response.ReloadOnBack();
        var address = Request.With([("page", null), .. changes.Select(change => (change.Key, change.Value))]);
        var isTooLong = address == "/";
        return isTooLong ? BadRequest() : new SeeOtherResult(address);
    }

    /// <summary>This page with the same selection, spelled out, so that the link still means the same after a new import.</summary>
    public string Link(params ReadOnlySpan<(string Name, string? Value)> changes) =>
        Request.With([
            ("round", ReportFilter.Round.Code),
            ("department", ReportFilter.Department?.Id),
            ("offering", ReportFilter.Offering?.Code),
            ("page", null),
            (Unmatched, null),
            (Renewed, null),
            .. changes,
        ]);

    protected static void CancelAction(Dictionary<string, string?> changes)
    {
        changes["format"] = null;
        changes["view"] = null;
    }

    protected abstract IActionResult Show();

    /// <summary>The parameters that the form sets or, if null, removes.</summary>
    protected abstract Dictionary<string, string?> PostedChanges();

    protected Dictionary<string, string?> Posted(params string[] ownFields)
    {
        string[] fields = ["round", "department", "offering", .. ownFields, "format"];
        return fields
            .Where(Request.Form.ContainsKey)
            .ToDictionary(
                name => name,
                name => Request.Form[name].ToString().Trim() is { Length: > 0 } value ? value : null
            );
    }

    protected void Audit(string what, object detail) =>
        audit.Write(
            $"{(Format is null ? "view" : "export")}-{what}",
            User.Actor(),
            new ReportRecord(ReportFilter.OfferingSet, Format, detail)
        );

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

    /// <summary>Leads to the fresh page instead of acting. Choices that no longer mean anything are left behind.</summary>
    private void Renew(Dictionary<string, string?> changes, bool isOtherUniversity, Func<string, string?> wanted)
    {
        if (!isOtherUniversity)
        {
            FollowOffering(changes);
        }

        CancelAction(changes);
        changes[Renewed] = "yes";
        if (isOtherUniversity || Resolve(wanted) is null)
        {
            changes["department"] = null;
            changes["offering"] = null;
        }

        if (Resolve(wanted) is null)
        {
            changes["round"] = null;
        }

        if (wanted("compare") is { } compared && Catalog.FindRound(compared) is null)
        {
            changes["compare"] = null;
        }
    }

    /// <summary>The form's offerings are those of the round that the page showed, even if another round is now chosen.</summary>
    private void FollowOffering(Dictionary<string, string?> changes)
    {
        var shown = new Selection(
            Request.Parameter("round"),
            changes.GetValueOrDefault("department"),
            changes.GetValueOrDefault("offering")
        );
        if (shown is { Round: null } or { Offering: null } || changes.GetValueOrDefault("round") is not { } round)
        {
            return;
        }

        var followed = rounds.To(round, shown, University);
        changes["offering"] = followed.Offering;
        if (followed.Offering is null)
        {
            changes[Unmatched] = "yes";
            CancelAction(changes);
        }
        else if (followed.Department != shown.Department)
        {
            changes["department"] = followed.Department;
        }
    }

    private ReportFilter? Resolve(Func<string, string?> parameter) =>
        filters.Resolve(University, parameter("round"), parameter("department"), parameter("offering"));
}
