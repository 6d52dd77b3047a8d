using Microsoft.AspNetCore.Mvc;
using NyaWeb.Admissions.Reports;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Audit;
using NyaWeb.Pages.Urls;

namespace NyaWeb.Pages.Reports;

internal sealed class StatisticsModel(
    ReportFilters filters,
    Statistics statistics,
    StatisticsSheet sheet,
    SnapshotReader snapshot,
    AuditLog audit
) : ReportPage(filters, snapshot, audit)
{
    public StatisticsReport Report { get; private set; } = null!;

    public Sorting<StatisticsColumn> Sorting { get; private set; } = null!;

    /// <summary>Whether each offering gets a second line with the compared round's figures.</summary>
    public bool HasDetails { get; private set; }

    public IReadOnlyList<TrendPoint> Trend => [.. statistics.Trend(ReportFilter.OfferingSet)];

    protected override Dictionary<string, string?> PostedChanges() => Posted("compare");

    protected override IActionResult Show()
    {
        var compare = Request.Parameter("compare");
        var chosen = ReportFilter.Rounds.FirstOrDefault(round => round != ReportFilter.Round && round.Code == compare);
        var sort = Request.Chosen<StatisticsColumn>("sort") ?? StatisticsColumn.Name;
        var report = statistics.Report(ReportFilter.OfferingSet, chosen ?? ReportFilters.Previous(ReportFilter));
        HasDetails = Request.Either("details") == true;
        Sorting = new Sorting<StatisticsColumn>(this, sort, Request.IsDescending());
        Report = report.SortedBy(sort, Request.IsDescending());
        Audit("statistics", new { Compared = Report.Compared?.Code });
        return Format is null ? Page() : Export(sheet.Of(ReportFilter.Round, Report));
    }
}
