using NyaWeb.Admissions.Csv;

namespace NyaWeb.Admissions.Import.NyaReports;

/// <summary>
/// A report is NyA's work, and the operator cannot mend it. So a few odd rows do not stop an import: each kind gives one
/// warning, with a count and the first of its rows.
/// </summary>
internal sealed class OddRows(ImportErrors errors)
{
    /// <summary>One report is judged by itself from this many on. A round that has just opened may have very few rows.</summary>
    private const int Many = 20;

    private readonly Dictionary<Oddity, Tally> _inAll = [];
    private readonly Dictionary<Oddity, Tally> _inReport = [];
    private readonly HashSet<Oddity> _refused = [];

    /// <param name="isInEarlierReport">Whether this person has been counted there.</param>
    public void Add(Oddity kind, ReportRow row, string problem, bool isInEarlierReport = false)
    {
        Count(_inReport);
        if (!isInEarlierReport)
        {
            Count(_inAll);
        }

        void Count(Dictionary<Oddity, Tally> tallies)
        {
            var tally = tallies.GetValueOrDefault(kind) ?? new Tally(row.Locate(kind.Field), problem, Count: 0);
            tallies[kind] = tally with { Count = tally.Count + 1 };
        }
    }

    /// <summary>Refuses a report that is mostly wrong, although the other reports would hide that in the total.</summary>
    public void EndReport(int rows, int people)
    {
        foreach (var (kind, tally) in _inReport.Where(pair => pair.Value.Count >= Many))
        {
            RefuseIfTooMany(kind, tally, kind.IsOfPeople ? people : rows);
        }

        _inReport.Clear();
    }

    public void EndAll(int rows, int people)
    {
        foreach (var (kind, tally) in _inAll.Where(pair => !_refused.Contains(pair.Key)))
        {
            var total = kind.IsOfPeople ? people : rows;
            if (!RefuseIfTooMany(kind, tally, total))
            {
                errors.Warn(
                    tally.First,
                    null,
                    null,
                    $"{tally.Problem} {kind.Effect}".TrimEnd() + $" {Share(kind, tally, total)}."
                );
            }
        }
    }

    private static string Share(Oddity kind, Tally tally, int total) =>
        $"That goes for {tally.Count} of {total} {(kind.IsOfPeople ? "people" : "rows")}";

    private bool RefuseIfTooMany(Oddity kind, Tally tally, int total)
    {
        if (100L * tally.Count <= (long)kind.MaxPercent * total || kind.MaxPercent == 100)
        {
            return false;
        }

        _refused.Add(kind);
        var canGoWithout = Headings.Fields.Any(field => field.Name == kind.Field && !field.IsRequired);
        var advice = canGoWithout
            ? $"To import without that column, put this line in {Headings.File.Name}: {kind.Field},"
            : $"If {kind.Field} is under another heading, name that in {Headings.File.Name}.";
        var problem = $"{tally.Problem} {Share(kind, tally, total)}, which is over {kind.MaxPercent}%. {advice}";
        errors.Add(tally.First, null, null, problem);
        return true;
    }

    /// <param name="First">Where the first of them is.</param>
    private sealed record Tally(string First, string Problem, int Count);
}
