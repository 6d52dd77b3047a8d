using Microsoft.Extensions.Localization;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Exports;
using NyaWeb.Admissions.Reports;
using NyaWeb.Resources;

namespace NyaWeb.Pages.Reports;

/// <summary>The columns of the statistics' export. Programs read them, so a new one goes last, and the words stay as released.</summary>
internal sealed class StatisticsSheet(IStringLocalizer<Texts> T)
{
    public Sheet Of(Round round, StatisticsReport report)
    {
        List<Period> periods = [new("", row => row.Now)];
        if (report.Compared is { } compared)
        {
            periods.Add(new Period($" {compared.Code}", row => row.Before));
        }

        var groups = report
            .Rows.SelectMany(row => row.Now.Lowest.Concat(row.Before?.Lowest ?? []))
            .Where(lowest => lowest.Group != "")
            .Select(lowest => lowest.Group)
            .Distinct()
            .Order(StringComparer.Ordinal)
            .ToList();
        var total = T["In total"].Value;
        Column[] columns =
        [
            new(new SheetColumn(T["Offering code"]), row => row.Offering?.Code),
            new(new SheetColumn(T["Name"], 40), row => row.Offering?.Name ?? total),
            .. periods.SelectMany(Counts),
            .. periods.SelectMany(period => groups.Select(group => Lowest(period, group))),
            new(new SheetColumn(T["Intake"]), row => row.Now.Intake),
            new(new SheetColumn(T["Free places"]), row => row.Now.FreePlaces),
            new(new SheetColumn($"{T["Fill rate"]} (%)"), row => Percent(row.Now.FillRate)),
            new(new SheetColumn($"{T["Change in applicants"]} (%)"), row => Percent(row.Change)),
            new(new SheetColumn(T["Stage"]), _ => round.Stage),
            new(new SheetColumn(T["Have accepted"]), row => row.Now.Accepted),
            new(new SheetColumn(T["Course code"]), row => row.Offering?.Course),
            new(new SheetColumn(T["Variant"], 22), row => row.Offering?.Variant),
            new(new SheetColumn(T["Hold a place"]), row => row.Now.HoldingAPlace),
            new(new SheetColumn(T["Compared with offering code"]), row => row.Counterpart.Offering?.Code),
        ];
        var rows = report.Rows.Append(report.Total).Select(row => Array.ConvertAll(columns, column => column.Of(row)));
        return new Sheet(T["Statistics"], [.. columns.Select(column => column.Heading)], rows);
    }

    private Column[] Counts(Period period) =>
        [
            period.Column(T["Applicants"], figures => figures.Applicants),
            period.Column(T["First choice"], figures => figures.FirstChoice),
            period.Column(T["Eligible"], figures => figures.Eligible),
            period.Column(T["Admitted"], figures => figures.Admitted),
            period.Column(T["Reserves"], figures => figures.Reserves),
            period.Column(T["Places"], figures => figures.Places),
            period.Column(T["Applicants per place"], figures => figures.PerPlace),
        ];

    private Column Lowest(Period period, string group) =>
        period.Column($"{T["Lowest admitted score"]} {group}", figures =>
            figures.Lowest.FirstOrDefault(lowest => lowest.Group == group)?.Score
        );

    private static double? Percent(double? share) =>
        share is null ? null : Math.Round(100 * share.Value, 1, MidpointRounding.AwayFromZero);

    private sealed record Column(SheetColumn Heading, Func<StatisticsRow, object?> Of);

    /// <summary>The chosen round, or the one that it is compared with.</summary>
    private sealed record Period(string Suffix, Func<StatisticsRow, Figures?> FiguresOf)
    {
        public Column Column(string heading, Func<Figures, object?> of) =>
            new(new SheetColumn(heading + Suffix), row => FiguresOf(row) is { } figures ? of(figures) : null);
    }
}
