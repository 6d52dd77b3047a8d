namespace NyaWeb.E2E.Benchmarks;

/// <summary>Prints results as Markdown tables, and notes each row that is past its limit. A row without a limit only informs.</summary>
internal sealed class Report(TextWriter output)
{
    /// <summary>How many times the cost of an earlier commit is allowed.</summary>
    public const double BesideACommit = 1.25;

    /// <summary>How many times the cost is allowed with ten times the data.</summary>
    public const double AtTenTimesTheSize = 2;

    public List<string> Slides { get; } = [];

    public void Start(params string[] headings) =>
        output.WriteLine(
            $"\n| work | {string.Join(" | ", headings)} |\n|---|{string.Concat(headings.Select(_ => "--:|"))}"
        );

    public void Figure(string work, double value, string unit, double? atMost = null)
    {
        output.WriteLine($"| {work} | {Amount(value, unit)} |");
        if (value > atMost)
        {
            Slides.Add($"{work}: {Amount(value, unit)} is over the bound of {Amount(atMost.Value, unit)}.");
        }
    }

    /// <summary>The ratio is the first divided by the second, so a high one is good.</summary>
    public void Less(string work, (double First, double Second) values, string unit, double? atLeast = null)
    {
        var ratio = values.First / values.Second;
        Row(work, values, unit, ratio);
        if (ratio < atLeast)
        {
            Slides.Add(FormattableString.Invariant($"{work}: the ratio {ratio:0.00} is under {atLeast}."));
        }
    }

    /// <summary>The ratio is the second divided by the first, so a low one is good.</summary>
    public void More(string work, (double First, double Second) values, string unit, double? atMost = null)
    {
        var ratio = values.Second / values.First;
        Row(work, values, unit, ratio);
        if (ratio > atMost)
        {
            Slides.Add(FormattableString.Invariant($"{work}: the ratio {ratio:0.00} is over {atMost}."));
        }
    }

    private void Row(string work, (double First, double Second) values, string unit, double ratio) =>
        output.WriteLine(
            FormattableString.Invariant(
                $"| {work} | {Amount(values.First, unit)} | {Amount(values.Second, unit)} | {ratio:0.00} |"
            )
        );

    /// <param name="value">A time in seconds, or else megabytes.</param>
    private static string Amount(double value, string unit)
    {
        var scaled = unit switch
        {
            "ms" => value * 1e3,
            "µs" => value * 1e6,
            _ => value,
        };
        return FormattableString.Invariant($"{Math.Round(scaled, scaled < 20 ? 2 : 0)} {unit}");
    }
}
