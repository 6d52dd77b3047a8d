namespace NyaWeb.Admissions.Reports;

internal sealed record LowestScore(string Group, double Score);

/// <summary>Numbers of people, for one offering or for several together. Admitted includes the conditionally admitted.</summary>
internal sealed record Figures(int Applicants, int FirstChoice, int Eligible, int Admitted, int Reserves)
{
    /// <summary>A total leaves out the offerings that have no limit, here and in the figures that follow from it.</summary>
    public int? Places { get; init; }

    public int? Intake { get; init; }

    public double? PerPlace { get; init; }

    /// <summary>Null where there is no number of places, or nobody's application has been processed yet.</summary>
    public int? FreePlaces { get; init; }

    /// <summary>The admitted as a share of the places. A total counts no offering as more than full.</summary>
    public double? FillRate { get; init; }

    public IReadOnlyList<LowestScore> Lowest { get; init; } = [];
}
