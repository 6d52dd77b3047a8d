using System.Globalization;
using System.Text.RegularExpressions;

namespace NyaWeb.Audit;

/// <summary>The last line of a chain. Kept somewhere else, it shows later that nothing up to that line was cut or rewritten.</summary>
/// <param name="Chain">The process that wrote it.</param>
/// <param name="Sequence">Counts the process's lines from 1.</param>
internal sealed partial record ChainHead(DateOnly Day, string Chain, long Sequence, string Hash)
{
    /// <summary>Finds one anywhere in a text, such as a line of the operational log.</summary>
    public static ChainHead? In(string text)
    {
        var parts = Written().Match(text).Groups;
        return DateOnly.TryParseExact(
            parts[1].Value,
            "yyyyMMdd",
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var day
        )
            ? new ChainHead(
                day,
                parts[2].Value,
                long.Parse(parts[3].Value, CultureInfo.InvariantCulture),
                parts[4].Value
            )
            : null;
    }

    public override string ToString() => FormattableString.Invariant($"{Day:yyyyMMdd}-{Chain}:{Sequence}:{Hash}");

    [GeneratedRegex("([0-9]{8})-([0-9a-f]{8}):([0-9]{1,18}):([0-9a-f]{64})")]
    private static partial Regex Written();
}
