namespace NyaWeb.E2E.Benchmarks;

/// <summary>Prints results as a Markdown table. A ratio that misses its aim makes the exit status 1.</summary>
internal static class Report
{
    public static void Start(string first, string second) =>
        Console.WriteLine($"\n| work | {first} | {second} | ratio | wanted |\n|---|--:|--:|--:|---|");

    /// <summary>For when the second should be so many times less than the first. Without an aim, the row only informs.</summary>
    public static void Less(string work, (double First, double Second) values, string unit, double? times)
    {
        var ratio = values.First / values.Second;
        Row(work, values, unit, ratio, Aim("≥", times), isMet: times is null || ratio >= times);
    }

    /// <summary>For when the second should be at most so many times the first.</summary>
    public static void AtMost(string work, (double First, double Second) values, string unit, double? times)
    {
        var ratio = values.Second / values.First;
        Row(work, values, unit, ratio, Aim("≤", times), isMet: times is null || ratio <= times);
    }

    private static string Aim(string sign, double? times) =>
        times is null ? "–" : FormattableString.Invariant($"{sign} {times}");

    private static void Row(
        string work,
        (double First, double Second) values,
        string unit,
        double ratio,
        string wanted,
        bool isMet
    )
    {
        var scale = unit switch
        {
            "ms" => 1e3,
            "µs" => 1e6,
            _ => 1,
        };
        string Amount(double value) =>
            FormattableString.Invariant($"{Math.Round(value * scale, value * scale < 20 ? 2 : 0)} {unit}");
        Console.WriteLine(
            FormattableString.Invariant(
                $"| {work} | {Amount(values.First)} | {Amount(values.Second)} | {ratio:0.00} | {wanted}{(isMet ? "" : ", MISSED")} |"
            )
        );
        Environment.ExitCode |= isMet ? 0 : 1;
    }
}
