using Microsoft.AspNetCore.Mvc.RazorPages;
using NyaWeb.Access;
using NyaWeb.Admissions.Reports;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Audit;
using NyaWeb.Pages.Reports;
using NyaWeb.SignIn;

namespace NyaWeb.Pages;

internal sealed class IndexModel(SnapshotStore snapshots, ReportFilters filters, Statistics statistics, AuditLog audit)
    : PageModel
{
    public Session? Session => User.SignedIn()?.Session;

    public Catalog Catalog => snapshots.Catalog;

    /// <summary>The user's own departments in the latest round. Null without the role, or without data.</summary>
    public ReportFilter? Own { get; private set; }

    public IReadOnlyList<StatisticsRow> Offerings { get; private set; } = [];

    /// <summary>How many of the user's values gave nothing, unless they are all right as they are.</summary>
    public int Ignored
    {
        get
        {
            var ignored = Session?.Access.Verdicts.Where(verdict => verdict.Grant is null).ToList() ?? [];
            return ignored.TrueForAll(Roles.IsNotOffered) ? 0 : ignored.Count;
        }
    }

    public void OnGet()
    {
        if (!User.IsInRole(Roles.Department) || Catalog.Imported is null)
        {
            return;
        }

        Own = filters.Resolve(OwnUniversity.Of(User.Session().Access), null, null, null)!;
        Offerings = statistics.Report(Own.OfferingSet, compared: null).Offerings;
        audit.Write(
            "view-statistics",
            User.Actor(),
            new ReportRecord(Own.OfferingSet, format: null, new { StartPage = true })
        );
    }
}
