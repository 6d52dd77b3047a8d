namespace NyaWeb.Admissions.Reports;

/// <summary>Numbers of people. Admitted includes the conditionally admitted.</summary>
internal sealed record Figures(
    int Applicants,
    int FirstChoice,
    int Eligible,
    int Admitted,
    int Reserves,
    int? Places,
    IReadOnlyList<LowestScore> Lowest
)
{
    public double? PerPlace =>
        Places > 0 ? Math.Round((double)Applicants / Places.Value, 2, MidpointRounding.AwayFromZero) : null;
}
