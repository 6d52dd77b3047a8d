using Microsoft.Extensions.Localization;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Exports;
using NyaWeb.Admissions.Reports;
using NyaWeb.Pages.Shared;
using NyaWeb.Resources;

namespace NyaWeb.Pages.Reports;

/// <summary>The columns of the statistics' export. Programs read them, so a new one goes last, and the words stay as released.</summary>
internal sealed class StatisticsSheet(IStringLocalizer<Texts> T)
{
    /// <param name="nameOf">Gives a department's name.</param>
    public Sheet OfOfferings(Round round, StatisticsReport report, Func<string, string> nameOf)
    {
        var periods = PeriodsOf(report);
        var groups = report
            .Rows.SelectMany(row => row.Now.Lowest.Concat(row.Before?.Lowest ?? []))
            .Where(lowest => lowest.Group != "")
            .Select(lowest => lowest.Group)
            .Distinct()
            .Order(StringComparer.Ordinal)
            .ToList();
        var total = T["In total"].Value;
        Column<StatisticsRow>[] columns =
        [
            new(new(T["Offering code"]), row => row.Offering?.Code),
            new(new(T["Name"], 40), row => row.Offering?.Name ?? total),
            .. periods.SelectMany(Counts),
            .. periods.SelectMany(period => groups.Select(group => Lowest(period, group))),
            new(new(T["Intake"]), row => row.Now.Intake),
            .. Outcome(round),
            new(new(T["Course code"]), row => row.Offering?.Course),
            new(new(T["Variant"], 22), row => row.Offering?.Variant),
            new(new(T["Hold a place"]), row => row.Now.HoldingAPlace),
            new(new(T["Compared with offering code"]), row => row.Counterpart.Offering?.Code),
            new(new(T["Department"]), row => row.Department),
            new(new(T["Department name"], 40), row => row.Department is { } id ? nameOf(id) : null),
        ];
        return Of(T["Statistics"], columns, report.Rows.Append(report.Total));
    }

    public Sheet OfDepartments(Round round, StatisticsReport report, Func<string, string> nameOf)
    {
        var total = T["In total"].Value;
        Column<StatisticsRow>[] columns =
        [
            new(new(T["Department"]), row => row.Department),
            new(new(T["Name"], 40), row => row.Department is { } id ? nameOf(id) : total),
            .. PeriodsOf(report).SelectMany(Counts),
            .. Outcome(round),
            new(new(T["Hold a place"]), row => row.Now.HoldingAPlace),
        ];
        return Of(T["Statistics by department"], columns, report.Rows.Append(report.Total));
    }

    public Sheet OfYears(YearsReport report, Func<string, string> nameOf)
    {
        IEnumerable<Column<YearsRow>> InRound(Round round, int position)
        {
            var period = new Period<YearsRow>($" {round.Code}", row => row.Figures[position]);
            return
            [
                .. Counts(period),
                period.Column(T["Hold a place"], figures => figures.HoldingAPlace),
                period.Column($"{T["Fill rate"]} (%)", figures => Percent(figures.FillRate)),
            ];
        }

        Column<YearsRow>[] columns =
        [
            new(new(T["Offering code"]), row => row.Offering.Code),
            new(new(T["Name"], 40), row => row.Offering.Name),
            new(new(T["Course code"]), row => row.Offering.Course),
            new(new(T["Variant"], 22), row => row.Offering.Variant),
            new(new(T["Department"]), row => row.Offering.Department),
            new(new(T["Department name"], 40), row => nameOf(row.Offering.Department)),
            .. report.Rounds.SelectMany(InRound),
        ];
        return Of(T["Statistics by year"], columns, report.Rows);
    }

    private static Sheet Of<TRow>(string name, Column<TRow>[] columns, IEnumerable<TRow> rows) =>
        new(
            name,
            [.. columns.Select(column => column.Heading)],
            rows.Select(row => Array.ConvertAll(columns, column => column.Of(row)))
        );

    private static List<Period<StatisticsRow>> PeriodsOf(StatisticsReport report)
    {
        Period<StatisticsRow> now = new("", row => row.Now);
        return report.Compared is { } compared ? [now, new($" {compared.Code}", row => row.Before)] : [now];
    }

    private Column<TRow>[] Counts<TRow>(Period<TRow> period) =>
        [
            period.Column(T["Applicants"], figures => figures.Applicants),
            period.Column(T["First choice"], figures => figures.FirstChoice),
            period.Column(T["Eligible"], figures => figures.Eligible),
            period.Column(T["Admitted"], figures => figures.Admitted),
            period.Column(T["Reserves"], figures => figures.Reserves),
            period.Column(T["Places"], figures => figures.Places),
            period.Column(T["Applicants per place"], figures => figures.PerPlace?.Rounded(2)),
        ];

    private Column<StatisticsRow>[] Outcome(Round round) =>
        [
            new(new(T["Free places"]), row => row.Now.FreePlaces),
            new(new($"{T["Fill rate"]} (%)"), row => Percent(row.Now.FillRate)),
            new(new($"{T["Change in applicants"]} (%)"), row => Percent(row.Change)),
            new(new(T["Stage"]), _ => round.Stage),
            new(new(T["Have accepted"]), row => row.Now.Accepted),
        ];

    private Column<StatisticsRow> Lowest(Period<StatisticsRow> period, string group) =>
        period.Column($"{T["Lowest admitted score"]} {group}", figures =>
            figures.Lowest.FirstOrDefault(lowest => lowest.Group == group)?.Score
        );

    private static double? Percent(double? share) => share is null ? null : Wording.Percent(share.Value, decimals: 1);

    private sealed record Column<TRow>(SheetColumn Heading, Func<TRow, object?> Of);

    /// <summary>One of the rounds that a row has figures for.</summary>
    private sealed record Period<TRow>(string Suffix, Func<TRow, Figures?> FiguresOf)
    {
        public Column<TRow> Column(string heading, Func<Figures, object?> of) =>
            new(new SheetColumn(heading + Suffix), row => FiguresOf(row) is { } figures ? of(figures) : null);
    }
}
