using Microsoft.AspNetCore.Mvc;
using NyaWeb.Admissions.Reports;
using NyaWeb.Audit;
using NyaWeb.Pages.Shared;

namespace NyaWeb.Pages.Reports;

internal sealed class StatisticsModel(Selections selections, Statistics statistics, Sheets sheets, AuditLog audit)
    : SelectionPage(selections, audit)
{
    public StatisticsReport Report { get; private set; } = null!;

    protected override IActionResult Show()
    {
        var chosen = Selection.Rounds.FirstOrDefault(round =>
            round != Selection.Round && round.Code == Request.Parameter("compare")
        );
        Report = statistics.Report(Selection, chosen ?? Selections.Previous(Selection));
        Audit("statistics", new { Compared = Report.Compared?.Code });
        return Format is null ? Page() : Export(sheets.Statistics(Report));
    }
}
