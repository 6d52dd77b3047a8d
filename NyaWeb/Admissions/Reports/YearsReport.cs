namespace NyaWeb.Admissions.Reports;

/// <param name="Figures">One for each of the report's rounds. Null where the offering has no counterpart.</param>
internal sealed record YearsRow(Offering Offering, IReadOnlyList<Figures?> Figures)
{
    /// <summary>The chosen round beside the one before it, which is what the rows are sorted by.</summary>
    public StatisticsRow Latest { get; } =
        new(Offering, Figures[^1]!) { Before = Figures is [.., var before, _] ? before : null };
}

/// <summary>The offerings of one round, each followed back through earlier rounds of the same kind.</summary>
/// <param name="Rounds">Oldest first. The last is the chosen one.</param>
internal sealed record YearsReport(IReadOnlyList<Round> Rounds, IReadOnlyList<YearsRow> Rows)
{
    public const int MaxRounds = 5;

    /// <summary>One for each round, of the departments as they were then. Null where they had no offerings.</summary>
    public IReadOnlyList<Figures?> Totals { get; init; } = [];

    /// <summary>The earlier offerings that count in a total but in no row, each as it last was.</summary>
    public IReadOnlyList<Offering> WithoutARow { get; init; } = [];

    public YearsReport SortedBy(StatisticsColumn column, bool isDescending) =>
        this with
        {
            Rows = StatisticsReport.Sorted(Rows, row => row.Latest, column, isDescending),
        };
}
