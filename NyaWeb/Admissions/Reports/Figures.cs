namespace NyaWeb.Admissions.Reports;

/// <param name="Group">Empty for the whole offering, if it is not known in which group everyone was admitted.</param>
/// <param name="Score">Null if it is not known.</param>
/// <param name="IsCutOff">False if nobody eligible was turned away, so that the score says nothing about what it took.</param>
internal sealed record LowestScore(string Group, double? Score, bool IsCutOff);

/// <summary>Numbers of people, for one offering or for several together. Admitted includes the conditionally admitted.</summary>
/// <param name="Eligible">Null if the export does not say who is eligible.</param>
internal sealed record Figures(int Applicants, int FirstChoice, int? Eligible, int Admitted, int Reserves)
{
    /// <summary>The admitted who have accepted. Null if the export has no answers for the round.</summary>
    public int? Accepted { get; init; }

    /// <summary>Null also if all the admitted have accepted, since the figure then only repeats theirs.</summary>
    public int? AcceptedUnlessAll => Accepted == Admitted ? null : Accepted;

    /// <summary>The admitted who have not said no.</summary>
    public int HoldingAPlace { get; init; }

    /// <summary>A total adds up the offerings that have a number of places. It is null if none has.</summary>
    public int? Places { get; init; }

    /// <summary>Whether the offering, or every offering of a total, admits everyone who is eligible.</summary>
    public bool HasNoLimit { get; init; }

    /// <summary>Whether a total of places leaves out an offering that the total's other figures include.</summary>
    public bool HasPartialPlaces { get; init; }

    public int? Intake { get; init; }

    /// <summary>A total counts only those who applied to an offering with at least one place and a limit.</summary>
    public double? PerPlace { get; init; }

    /// <summary>
    /// The places that nobody holds. A total adds up its rows. Null where there is no number of places, or nobody's
    /// application has been processed yet.
    /// </summary>
    public int? FreePlaces { get; init; }

    /// <summary>
    /// How many more can be admitted: up to the intake, or else up to the places. A total adds up its rows. Null where
    /// there is no such limit, or no selection yet.
    /// </summary>
    public int? Room { get; init; }

    /// <summary>Whether there is room, and a reserve who is waiting for it. In a total, whether that is so for any row.</summary>
    public bool CanCall { get; init; }

    /// <summary>The places that are held, as a share of all. It can pass 100%, in a total too.</summary>
    public double? FillRate { get; init; }

    public IReadOnlyList<LowestScore> Lowest { get; init; } = [];
}
