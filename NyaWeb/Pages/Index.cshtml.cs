using Microsoft.AspNetCore.Mvc;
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

/// <summary>Its form only leads to an address. Without the token check, one that is sent after a sign-out leads to the sign-in.</summary>
[IgnoreAntiforgeryToken]
internal sealed class IndexModel(
    SnapshotStore snapshots,
    SnapshotReader snapshot,
    OfferingChooser chooser,
    RoundSizes sizes,
    StartRows rows,
    Shortcuts shortcuts,
    ListParameters parameters,
    TimeProvider time,
    AuditLog audit
) : ReportPage(chooser, snapshot, audit)
{
    public Session? Session => User.SignedIn()?.Session;

    public Catalog Catalog => field ??= snapshots.Catalog;

    /// <summary>False without the role, or without data.</summary>
    public bool HasOfferings => User.IsInRole(Roles.Department) && Catalog.Imported is not null;

    public IReadOnlyList<StartRow> Rows { get; private set; } = [];

    public IReadOnlyList<Shortcut> Shortcuts { get; private set; } = [];

    /// <summary>The day that the user has asked for changes since, if any.</summary>
    public DateOnly? AskedSince { get; private set; }

    /// <summary>The day that the changes are counted from.</summary>
    public DateOnly Since => AskedSince ?? Catalog.LatestDay;

    public DateOnly WeekAgo => SwedishTime.DayOf(time.GetUtcNow()).AddDays(-6);

    /// <summary>What the menu takes along. It names the round unless that is the one that the other pages begin with.</summary>
    [ViewData(Key = nameof(AskedOfferings))]
    public AskedOfferings? Kept { get; private set; }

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

    public IActionResult OnGet()
    {
        if (!UnlockData())
        {
            return Page();
        }

        if (!Choose(Asked, isAction: false))
        {
            return NotFound();
        }

        // A round that has only just opened does not push the current one aside.
        Kept = Asked.Round is null ? Asked : AskedOfferings.Of(Choice);
        if (Asked is { Round: null, Offerings: [] } && sizes.Current(Choice) is var current && current != Choice.Round)
        {
            Choose(Asked with { Round = current.Code }, isAction: false);
            Kept = AskedOfferings.Of(Choice);
        }

        AskedSince = parameters.Since.Read(Request, ListFilter.None).Since;
        Shortcuts = [.. shortcuts.For(Choice, AskedSince)];
        Rows = rows.Of(Choice, Since);
        var (_, round, departments, offerings) = Choice.OfferingSet;
        Audit(new StatisticsShown(round, departments, offerings, Format: null, new StartPageDetail()));
        return Page();
    }

    public IActionResult OnPost()
    {
        if (!UnlockData())
        {
            return Session is null ? Challenge() : new SeeOtherResult("/");
        }

        var controls = ReadControls(withGone: true);
        var since = parameters.Since.Name;
        controls.Take(since);
        controls[since] = Request.Form["period"].ToString() switch
        {
            "import" => null,
            "week" => $"{WeekAgo:O}",
            _ => controls[since],
        };
        return controls.Redirect();
    }

    /// <summary>This page is public, so it checks the role by itself.</summary>
    private bool UnlockData()
    {
        if (HasOfferings)
        {
            Snapshot.Unlock();
        }

        return HasOfferings;
    }
}
