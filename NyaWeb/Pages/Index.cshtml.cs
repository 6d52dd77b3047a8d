using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using NyaWeb.Access;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Reports;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Audit;
using NyaWeb.Audit.Events;
using NyaWeb.Pages.Reports;
using NyaWeb.Pages.Urls;
using NyaWeb.SignIn;

namespace NyaWeb.Pages;

internal sealed class IndexModel(
    SnapshotStore snapshots,
    SnapshotReader snapshot,
    Selections selections,
    RoundSizes sizes,
    StartRows rows,
    Shortcuts shortcuts,
    ListParameters parameters,
    AuditLog audit
) : PageModel
{
    public Session? Session => User.SignedIn()?.Session;

    public Catalog Catalog => field ??= snapshots.Catalog;

    /// <summary>What the user has chosen, or else their own departments in the current round. Null without the role, or without data.</summary>
    public ReportFilter? Own { get; private set; }

    public IReadOnlyList<StartRow> Rows { get; private set; } = [];

    public IReadOnlyList<Shortcut> Shortcuts { get; private set; } = [];

    /// <summary>The day that the user has asked for changes since, if any.</summary>
    public DateOnly? AskedSince { get; private set; }

    /// <summary>The day that the changes are counted from.</summary>
    public DateOnly Since => AskedSince ?? Catalog.LatestDay;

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

    /// <summary>This page, with the changes since a day or else those of the latest import.</summary>
    public string LinkTo(Selection selection, DateOnly? since) =>
        $"/{new QueryString(selection.Query).Add(parameters.QueryOf(new ListFilter { Since = since }))}";

    public string LinkTo(Round round)
    {
        var followed = selections.To(round, Own!);
        var isUnmatched = followed.Offerings.Count < Own!.Chosen.Count;
        return LinkTo(followed, AskedSince) + (isUnmatched ? $"&{Selections.Unmatched}=yes" : "");
    }

    public IActionResult OnGet()
    {
        if (!User.IsInRole(Roles.Department) || Catalog.Imported is null)
        {
            return Page();
        }

        // This page is public, so it has checked the role by itself.
        snapshot.Unlock();
        var university = OwnUniversity.Of(User.Session().Access);
        var asked = Selection.Read(name => Request.Query[name]);
        if (selections.Resolve(asked, university) is not { } latest)
        {
            return NotFound();
        }

        var round = asked is { Round: null, Offerings: [] } ? sizes.Current(latest) : latest.Round;
        Own = round == latest.Round ? latest : selections.Resolve(asked with { Round = round.Code }, university)!;
        ViewData[nameof(Round)] = Own.Round.Code;
        Selection = Own == latest && asked.Round is null ? asked : Selection.Of(Own);
        AskedSince = parameters.Since.Read(Request, ListFilter.None).Since;
        Shortcuts = [.. shortcuts.For(Own, AskedSince)];
        Rows = rows.Of(Own, Since);
        var (_, code, departments, offerings) = Own.OfferingSet;
        audit.WritePage(
            HttpContext,
            new StatisticsShown(code, departments, offerings, Format: null, new StartPageDetail())
        );
        return Page();
    }
}
