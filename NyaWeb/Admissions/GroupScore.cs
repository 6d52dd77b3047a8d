using System.Globalization;
using System.Text.RegularExpressions;

namespace NyaWeb.Admissions;

/// <summary>A score in one selection group. NyA writes all of an application's as <c>BI (20,50) HP (1,05)</c>.</summary>
internal readonly partial record struct GroupScore(string Group, double Score)
{
    private static readonly NumberFormatInfo DecimalComma = new() { NumberDecimalSeparator = "," };

    /// <summary>Null if the text does not have NyA's form.</summary>
    public static IReadOnlyList<GroupScore>? ParseAll(string text)
    {
        static GroupScore Read(Capture group, Capture score) =>
            new(
                group.Value.ToUpperInvariant(),
                double.Parse(score.Value.Replace(',', '.'), CultureInfo.InvariantCulture)
            );

        var match = All().Match(text);
        return match.Success ? [.. match.Groups["group"].Captures.Zip(match.Groups["score"].Captures, Read)] : null;
    }

    /// <summary>In NyA's form, as snapshots and exports have them. Null if there are none.</summary>
    public static string? FormatAll(IReadOnlyList<GroupScore> scores) =>
        scores.Count == 0
            ? null
            : string.Join(' ', scores.Select(one => $"{one.Group} ({one.Score.ToString("0.00##", DecimalComma)})"));

    [GeneratedRegex(@"^((?<group>[\p{L}0-9][\p{L}0-9_./+-]*)\s*\(\s*(?<score>[0-9]{1,9}([.,][0-9]+)?)\s*\)[\s,;]*)+\z")]
    private static partial Regex All();
}
