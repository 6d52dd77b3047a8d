using System.Text.RegularExpressions;
using NyaWeb.Admissions.Csv;

namespace NyaWeb.Admissions.Import;

/// <summary>What the column <c>status</c> says: a result and, in NyA's form, a reason after a dash.</summary>
internal sealed partial record WrittenResult(Status Status, string? Reason = null)
{
    private const string Condition = "villkor";

    /// <summary>The format's own words, NyA's, and those that our exports and pages write in either language.</summary>
    private static readonly Dictionary<string, Status> Results = new(StringComparer.OrdinalIgnoreCase)
    {
        [""] = Status.Pending,
        ["-"] = Status.Pending,
        ["pending"] = Status.Pending,
        ["inte avgjort"] = Status.Pending,
        ["not yet decided"] = Status.Pending,
        ["ej behandlad"] = Status.Pending,
        ["ej behandlat"] = Status.Pending,
        ["not processed"] = Status.Pending,
        ["admitted"] = Status.Admitted,
        ["antagen"] = Status.Admitted,
        ["reservantagen"] = Status.Admitted,
        ["offered a place"] = Status.Admitted,
        ["conditional"] = Status.Conditional,
        ["villkorligt antagen"] = Status.Conditional,
        ["conditionally admitted"] = Status.Conditional,
        ["reserve"] = Status.Reserve,
        ["reserv"] = Status.Reserve,
        ["declined"] = Status.Declined,
        ["tackat nej"] = Status.Declined,
        ["struck"] = Status.Struck,
        ["struken"] = Status.Struck,
        ["struck off"] = Status.Struck,
    };

    /// <summary>Whether the reason has a word that usually changes the result, in a place where it does not.</summary>
    public bool IsDoubtful =>
        (Status, Reason) switch
        {
            (_, null) or (Status.Declined, _) => false,
            (Status.Struck, _) => StruckReasons.MeaningOf(Reason) is null && StruckReasons.IsMentionedIn(Reason),
            (Status.Admitted, _) when Reason.Contains(Condition, StringComparison.OrdinalIgnoreCase) => true,
            _ => Struck().IsMatch(Reason) || StruckReasons.IsMentionedIn(Reason),
        };

    /// <summary>As <see cref="Parse"/>, with a warning if the result is doubtful.</summary>
    public static WrittenResult? Read(IRow row, string text)
    {
        var result = Parse(text);
        if (result is { IsDoubtful: true })
        {
            var status = result.Status.ToString().ToLowerInvariant();
            row.Warn(
                "status",
                $"it is read as {status}, although its reason has a word that suggests another meaning."
            );
        }

        return result;
    }

    /// <summary>Null if the result is unknown. An unknown reason is kept as text.</summary>
    public static WrittenResult? Parse(string cell)
    {
        if (Results.TryGetValue(cell, out var status))
        {
            return new WrittenResult(status);
        }

        var text = string.Join(' ', cell.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        var parts = Dash().Split(text, count: 2);
        if (parts[0] != "" && Results.TryGetValue(parts[0], out status))
        {
            var reason = parts is [_, { Length: > 0 } afterDash] ? afterDash : null;
            var isCondition = reason?.EndsWith(Condition, StringComparison.OrdinalIgnoreCase) == true;
            return new WrittenResult(status == Status.Admitted && isCondition ? Status.Conditional : status, reason);
        }

        // Such as "Struken med annan orsak", or "Ej till urval - Struken -Sen anmälan inte tillåten".
        if (Struck().Match(text) is { Success: true } struck)
        {
            var reason = struck.Groups["reason"];
            return new WrittenResult(Status.Struck, reason.Success ? reason.Value : text);
        }

        return null;
    }

    [GeneratedRegex(@" ?\p{Pd} ?")]
    private static partial Regex Dash();

    [GeneratedRegex(@"\bStruken\b( ?\p{Pd} ?(?<reason>.+))?", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Struck();
}
