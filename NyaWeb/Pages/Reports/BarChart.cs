using System.Globalization;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Reports;

namespace NyaWeb.Pages.Reports;

internal sealed record Bar(string Label, double Now, double? Before);

/// <summary>The rows with the highest values of one figure. The table beside it has them all.</summary>
internal sealed record BarChart(
    string Id,
    string Title,
    string NowName,
    string? BeforeName,
    IReadOnlyList<Bar> Bars,
    bool IsCut,
    string Format
)
{
    private const int MaxBars = 8;

    private readonly double _longest = Bars.Select(bar => Math.Max(bar.Now, bar.Before ?? 0)).Append(0.1).Max();

    public static BarChart Of(
        string id,
        string title,
        Round round,
        StatisticsReport report,
        Func<StatisticsRow, string> label,
        Func<Figures, double?> value,
        string format
    )
    {
        var bars = report
            .Rows.Where(row => value(row.Now) is not null)
            .Select(row => new Bar(label(row), value(row.Now)!.Value, row.Before is null ? null : value(row.Before)))
            .OrderByDescending(bar => bar.Now)
            .ToList();
        return new(id, title, round.Code, report.Compared?.Code, [.. bars.Take(MaxBars)], bars.Count > MaxBars, format);
    }

    /// <summary>As a share of the width, with room left for the number after the longest bar.</summary>
    public string Width(double value) => FormattableString.Invariant($"{85 * value / _longest:0.#}%");

    public string Text(double value) => value.Rounded(1).ToString(Format, CultureInfo.CurrentCulture);

    /// <summary>The whole chart in words, for those who cannot see it.</summary>
    public string Description() =>
        string.Join(
            "; ",
            Bars.Select(bar =>
                $"{bar.Label}: {Text(bar.Now)}{(bar.Before is { } before ? $" ({BeforeName}: {Text(before)})" : "")}"
            )
        );
}
