using Microsoft.AspNetCore.Mvc;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Reports;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Audit;
using NyaWeb.Audit.Events;
using NyaWeb.Pages.Urls;

namespace NyaWeb.Pages.Reports;

/// <summary>What the table has a row for.</summary>
internal enum StatisticsView
{
    Offerings,
    Departments,
    Years,
}

internal sealed class StatisticsModel(
    OfferingChooser chooser,
    Statistics statistics,
    StatisticsSheet sheet,
    SnapshotReader snapshot,
    AuditLog audit
) : ReportPage(chooser, snapshot, audit)
{
    public StatisticsView View { get; private set; }

    /// <summary>The view of years has <see cref="Years"/> instead.</summary>
    public StatisticsReport Report { get; private set; } = null!;

    public YearsReport? Years { get; private set; }

    /// <summary>Then a total, a chart and the notes about them would only repeat the one row.</summary>
    public bool IsOneOffering => View == StatisticsView.Offerings && Choice.Offering is not null;

    public Sorting<StatisticsColumn> Sorting { get; private set; } = null!;

    /// <summary>False for the usual table, which has at most 8 columns. It is true if the rows are sorted by another.</summary>
    public bool HasEveryFigure { get; private set; }

    /// <summary>Whether each offering gets a second line with the compared round's figures.</summary>
    public bool HasDetails { get; private set; }

    public IReadOnlyList<TrendPoint> Trend { get; private set; } = [];

    /// <summary>The round that the address asks to compare with. Null if it leaves that to the page.</summary>
    public Round? ChosenComparison { get; private set; }

    /// <summary>Includes a chosen round in which the university has no offerings, so that the control shows it.</summary>
    public IEnumerable<Round> Comparable =>
        Choice.Rounds.Append(ChosenComparison).OfType<Round>().Except([Choice.Round]);

    /// <summary>The same choice in another view.</summary>
    public string LinkTo(StatisticsView view) =>
        Link(("view", view == StatisticsView.Offerings ? null : Links.Name(view)), ("sort", null), ("order", null));

    /// <summary>The offerings that a department's row adds up.</summary>
    public string LinkToDepartment(string id)
    {
        var chosen = Choice.Chosen.Where(offering => offering.Department == id).Select(offering => offering.Code);
        var asked = new AskedOfferings(Choice.Round.Code, id, [.. chosen]);
        return $"/statistics{asked.Query}{(ChosenComparison is { } round ? $"&compare={Uri.EscapeDataString(round.Code)}" : "")}";
    }

    public string NameOfDepartment(string id) =>
        Snapshot.Catalog.Organisations.FindDepartment(Choice.OfferingSet.University.Code, id)?.Name ?? "";

    public IActionResult OnGet()
    {
        if (!Choose(Asked, isAction: Format is not null))
        {
            return NotFound();
        }

        View = Request.Chosen<StatisticsView>("view") ?? StatisticsView.Offerings;
        ChosenComparison = ReadComparison();
        HasDetails = Request.Either("details") == true;
        var sort = Request.Chosen<StatisticsColumn>("sort") ?? StatisticsColumn.Name;
        Sorting = new Sorting<StatisticsColumn>(this, sort, Request.IsDescending());
        HasEveryFigure =
            ShowsAllColumns
            || HasDetails
            || sort
                is StatisticsColumn.Eligible
                    or StatisticsColumn.Reserves
                    or StatisticsColumn.Holding
                    or StatisticsColumn.Accepted
                    or StatisticsColumn.Fill;
        return View == StatisticsView.Years ? ShowYears(sort) : ShowRound(sort);
    }

    public IActionResult OnPost()
    {
        var controls = ReadControls();
        controls.Take("compare", "format");

        // The user has moved to the round that was compared with, or an import has removed that round.
        var compared = controls["compare"] is { } code ? Snapshot.Catalog.FindRound(code) : null;
        if (
            controls["compare"] is not null
            && (compared is null || compared == Snapshot.Catalog.FindRound(controls.Asked.Round ?? ""))
        )
        {
            controls["compare"] = null;
            controls.MayAct = false;
        }

        return controls.Redirect("format");
    }

    private IActionResult ShowRound(StatisticsColumn sort)
    {
        var compared = ChosenComparison ?? Choice.PreviousRound;
        var lowest = HasDetails || Format is not null ? WithLowest.Both : WithLowest.Now;
        if (Snapshot.Catalog.IsFromReports || (!HasEveryFigure && Format is null))
        {
            // A report never says in which group someone was admitted, and the usual table has no such column.
            lowest = WithLowest.None;
        }

        var isByDepartment = View == StatisticsView.Departments;
        var report = isByDepartment
            ? statistics.ByDepartment(Choice.OfferingSet, compared)
            : statistics.Report(Choice.OfferingSet, compared, lowest);
        Report = report.SortedBy(sort, Request.IsDescending());
        Record(Report.Compared);
        if (Format is null)
        {
            Trend = [.. statistics.Trend(Choice.OfferingSet, Choice.Round, Report.Compared)];
            return Page();
        }

        return Export(
            isByDepartment
                ? sheet.OfDepartments(Choice.Round, Report, NameOfDepartment)
                : sheet.OfOfferings(Choice.Round, Report, NameOfDepartment)
        );
    }

    private IActionResult ShowYears(StatisticsColumn sort)
    {
        Years = statistics.ByYear(Choice.OfferingSet, Choice.Round).SortedBy(sort, Request.IsDescending());
        Record(Years.Rounds is [.., var before, _] ? before : null);
        return Format is null ? Page() : Export(sheet.OfYears(Years, NameOfDepartment));
    }

    private void Record(Round? compared)
    {
        var (_, round, departments, offerings) = Choice.OfferingSet;
        Audit(new StatisticsShown(round, departments, offerings, Format, new StatisticsPageDetail(compared?.Code)));
    }

    private Round? ReadComparison()
    {
        if (Request.Parameter("compare") is not { } code)
        {
            return null;
        }

        var round = Snapshot.Catalog.FindRound(code) ?? throw new ComparedRoundException(StatusCodes.Status404NotFound);
        return round != Choice.Round ? round : throw new ComparedRoundException(StatusCodes.Status400BadRequest);
    }
}
