using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using NyaWeb.Access;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Reports;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Audit;
using NyaWeb.Pages.Reports;
using NyaWeb.Pages.Urls;
using NyaWeb.SignIn;

namespace NyaWeb.Pages;

internal sealed class IndexModel(
    SnapshotStore snapshots,
    ReportFilters filters,
    RoundSizes sizes,
    RoundSwitch rounds,
    Statistics statistics,
    Shortcuts shortcuts,
    ListParameters parameters,
    ChangeCounts changes,
    AuditLog audit
) : PageModel
{
    public Session? Session => User.SignedIn()?.Session;

    public Catalog Catalog => snapshots.Catalog;

    /// <summary>The user's own departments in the chosen or current round. Null without the role, or without data.</summary>
    public ReportFilter? Own { get; private set; }

    public IReadOnlyList<StatisticsRow> Offerings { get; private set; } = [];

    public IReadOnlyList<Shortcut> Shortcuts { get; private set; } = [];

    /// <summary>The day that the user has asked for changes since, if any.</summary>
    public ListFilter Asked { get; private set; } = ListFilter.None;

    /// <summary>By offering code.</summary>
    public IReadOnlyDictionary<string, ChangeCount> Changes { get; private set; } = null!;

    /// <summary>The day that the changes are counted from.</summary>
    public DateOnly Since => Asked.Since ?? Catalog.LatestDay;

    /// <summary>What the menu takes along. It names the round unless that is the one that the other pages begin with.</summary>
    [ViewData]
    public Selection? Selection { get; private set; }

    /// <summary>
    /// How many of the user's values gave no right. It is 0 if all of those are valid values for roles that we do not
    /// offer.
    /// </summary>
    public int Ignored
    {
        get
        {
            var ignored = Session?.Access.Verdicts.Where(verdict => verdict.Grant is null).ToList() ?? [];
            return ignored.TrueForAll(Roles.IsNotOffered) ? 0 : ignored.Count;
        }
    }

    /// <summary>This page in a round, with the changes since a day or else those of the latest import.</summary>
    public string LinkTo(Round round, DateOnly? since) =>
        $"/{new QueryString(SelectionIn(round).Query).Add(parameters.QueryOf(new ListFilter { Since = since }))}";

    /// <summary>What the tab of a round takes along.</summary>
    public Selection SelectionIn(Round round) =>
        rounds.To(round.Code, Selection.Of(Request), Own!.OfferingSet.University);

    public IActionResult OnGet()
    {
        if (!User.IsInRole(Roles.Department) || Catalog.Imported is null)
        {
            return Page();
        }

        var university = OwnUniversity.Of(User.Session().Access);
        var latest = filters.Resolve(university, null, null, null)!;
        var asked = Selection.Of(Request);
        var round = asked.Round ?? sizes.Current(latest).Code;
        Own = round == latest.Round.Code ? latest : filters.Resolve(university, round, null, null);
        if (Own is null)
        {
            return NotFound();
        }

        Selection = Own == latest ? asked : SelectionIn(Own.Round);
        Asked = parameters.Since.Read(Request, ListFilter.None);
        Shortcuts = [.. shortcuts.For(Own, Asked.Since)];
        Changes = changes.Since(Own.OfferingSet, Since);
        Offerings = statistics.Report(Own.OfferingSet, compared: null).Rows;
        audit.Write(
            "view-statistics",
            User.Actor(),
            new ReportRecord(Own.OfferingSet, format: null, new { StartPage = true })
        );
        return Page();
    }
}
