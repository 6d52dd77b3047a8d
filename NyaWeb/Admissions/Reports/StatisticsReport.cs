namespace NyaWeb.Admissions.Reports;

internal enum StatisticsColumn
{
    Name,
    Applicants,
    First,
    Eligible,
    Admitted,
    Accepted,
    Holding,
    Reserves,
    Places,
    Pressure,
    Free,
    Fill,
    Change,
}

/// <param name="Offering">Null for a department, and for the total.</param>
internal sealed record StatisticsRow(Offering? Offering, Figures Now)
{
    /// <summary>How large a share of its applicants an offering must lose to be marked.</summary>
    public const int FallingPercent = 10;

    /// <summary>The id of the department that the row adds up, or that its offering belongs to. Null for the total.</summary>
    public string? Department { get; init; } = Offering?.Department;

    /// <summary>What the offering is compared with.</summary>
    public Counterpart Counterpart { get; init; }

    /// <summary>The figures in the compared round. Null if that round has nothing to compare with.</summary>
    public Figures? Before { get; init; }

    /// <summary>In applicants, as a share of those in the compared round.</summary>
    public double? Change =>
        Before?.Applicants > 0 ? (double)(Now.Applicants - Before.Applicants) / Before.Applicants : null;

    /// <summary>It goes by the whole percent that the page shows, so that two rows with the same figure are marked alike.</summary>
    public bool IsFalling => Change is { } change && (100 * change).Rounded(0) <= -FallingPercent;

    public bool IsUnderfilled => Now.FreePlaces > 0;

    public double? ValueOf(StatisticsColumn column) =>
        column switch
        {
            StatisticsColumn.Applicants => Now.Applicants,
            StatisticsColumn.First => Now.FirstChoice,
            StatisticsColumn.Eligible => Now.Eligible,
            StatisticsColumn.Admitted => Now.Admitted,
            StatisticsColumn.Accepted => Now.Accepted,
            StatisticsColumn.Holding => Now.HoldingAPlace,
            StatisticsColumn.Reserves => Now.Reserves,
            StatisticsColumn.Places => Now.Places,
            StatisticsColumn.Pressure => Now.PerPlace,
            StatisticsColumn.Free => Now.FreePlaces,
            StatisticsColumn.Fill => Now.FillRate,
            StatisticsColumn.Change => Change,
            _ => null,
        };
}

/// <summary>An offering of the compared round, with its figures there and its counterpart in the chosen round.</summary>
internal sealed record EarlierOffering(Offering Offering, Figures Figures, Counterpart Counterpart);

internal sealed record StatisticsReport(IReadOnlyList<StatisticsRow> Rows, StatisticsRow Total)
{
    public Round? Compared { get; init; }

    /// <summary>
    /// The compared round's offerings that count in its total but in no row, because they have closed or moved away, or
    /// cannot be matched.
    /// </summary>
    public IReadOnlyList<EarlierOffering> OnlyInComparedTotal { get; init; } = [];

    /// <summary>The rows whose counterpart was in another department, and so is not in the compared round's total.</summary>
    public IReadOnlyList<StatisticsRow> OnlyInRows { get; init; } = [];

    /// <summary>Whether applications may still be coming in, so that a fall against the compared round means nothing yet.</summary>
    public bool IsUnderWay { get; init; }

    /// <summary>Whether the round has only just opened, so that every offering would seem to have lost nearly everyone.</summary>
    public bool IsNearlyEmpty { get; init; }

    public StatisticsReport SortedBy(StatisticsColumn column, bool isDescending) =>
        this with
        {
            Rows = Sorted(Rows, row => row, column, isDescending),
        };

    /// <summary>What is empty comes last in both directions, and ties stay in name order.</summary>
    public static List<T> Sorted<T>(
        IEnumerable<T> rows,
        Func<T, StatisticsRow> rowOf,
        StatisticsColumn column,
        bool isDescending
    )
    {
        if (column == StatisticsColumn.Name)
        {
            return [.. isDescending ? rows.Reverse() : rows];
        }

        var sign = isDescending ? -1 : 1;
        return [.. rows.OrderBy(row => sign * rowOf(row).ValueOf(column) ?? double.MaxValue)];
    }
}

/// <param name="Counted">The counterparts in that round, if the trend follows chosen offerings.</param>
internal sealed record TrendPoint(Round Round, Figures Total, IReadOnlyList<Offering> Counted);
