using Microsoft.AspNetCore.Mvc;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Reports;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Audit;
using NyaWeb.Pages.Urls;

namespace NyaWeb.Pages.Reports;

internal sealed class StatisticsModel(
    Selections selections,
    Statistics statistics,
    StatisticsSheet sheet,
    SnapshotReader snapshot,
    AuditLog audit
) : ReportPage(selections, snapshot, audit)
{
    public StatisticsReport Report { get; private set; } = null!;

    public Sorting<StatisticsColumn> Sorting { get; private set; } = null!;

    /// <summary>Whether each offering gets a second line with the compared round's figures.</summary>
    public bool HasDetails { get; private set; }

    public IReadOnlyList<TrendPoint> Trend => [.. statistics.Trend(ReportFilter.OfferingSet, ReportFilter.Round)];

    /// <summary>The round that the address asks to compare with. Null if it leaves that to the page.</summary>
    public Round? ChosenComparison { get; private set; }

    /// <summary>Includes a chosen round in which the university has no offerings, so that the control shows it.</summary>
    public IEnumerable<Round> Comparable =>
        ReportFilter.Rounds.Append(ChosenComparison).OfType<Round>().Except([ReportFilter.Round]);

    protected override Dictionary<string, string?> PostedChanges()
    {
        var changes = Posted("compare");

        // The user has moved to the round that was compared with, or an import has removed that round. The page that follows names its own comparison.
        var compare = changes.GetValueOrDefault("compare");
        if (compare is not null && (compare == Request.Form["round"] || Catalog.FindRound(compare) is null))
        {
            changes["compare"] = null;
            CancelAction(changes);
        }

        return changes;
    }

    protected override IActionResult Show()
    {
        ChosenComparison = ReadComparison();
        var sort = Request.Chosen<StatisticsColumn>("sort") ?? StatisticsColumn.Name;
        var compared = ChosenComparison ?? ReportFilters.Previous(ReportFilter);
        HasDetails = Request.Either("details") == true;
        var lowest = HasDetails || Format is not null ? WithLowest.Both : WithLowest.Now;
        var report = statistics.Report(ReportFilter.OfferingSet, compared, lowest);
        Sorting = new Sorting<StatisticsColumn>(this, sort, Request.IsDescending());
        Report = report.SortedBy(sort, Request.IsDescending());
        Audit("statistics", new { Compared = Report.Compared?.Code });
        return Format is null ? Page() : Export(sheet.Of(ReportFilter.Round, Report));
    }

    private Round? ReadComparison()
    {
        if (Request.Parameter("compare") is not { } code)
        {
            return null;
        }

        var round = Catalog.FindRound(code) ?? throw new ComparedRoundException(StatusCodes.Status404NotFound);
        return round != ReportFilter.Round ? round : throw new ComparedRoundException(StatusCodes.Status400BadRequest);
    }
}
