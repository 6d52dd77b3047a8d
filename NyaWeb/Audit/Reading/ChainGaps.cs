namespace NyaWeb.Audit.Reading;

/// <summary>Tells whether lines are missing among those that were read. They may come in any order, as after a clock has stepped back.</summary>
internal sealed class ChainGaps
{
    private readonly Dictionary<string, List<Run>> _runs = [];

    /// <summary>The processes that any line was from.</summary>
    public IReadOnlyCollection<string> Chains => _runs.Keys;

    public void Add(AuditRecord record)
    {
        if (record.Chain is not { } chain)
        {
            return;
        }

        var runs = _runs.GetValueOrDefault(chain) ?? (_runs[chain] = []);
        if (runs is [.., var last] && last.Last + 1 == record.Sequence)
        {
            runs[^1] = last with { Last = record.Sequence };
        }
        else
        {
            runs.Add(new Run(record.Sequence, record.Sequence, record.PreviousDay));
        }
    }

    /// <summary>Lines from before the log's first day are no gap, since an answer says where the log begins.</summary>
    public bool HasGap(DateOnly firstDay) => _runs.Values.Any(runs => HasGap(runs.OrderBy(run => run.First), firstDay));

    private static bool HasGap(IEnumerable<Run> runs, DateOnly firstDay)
    {
        var reached = 0L;
        foreach (var run in runs)
        {
            var isWithinTheLog = run.PreviousDay is { } day ? day >= firstDay : reached > 0;
            if (run.First > reached + 1 && isWithinTheLog)
            {
                return true;
            }

            reached = Math.Max(reached, run.Last);
        }

        return false;
    }

    /// <summary>Lines of one chain that follow each other.</summary>
    private readonly record struct Run(long First, long Last, DateOnly? PreviousDay);
}
