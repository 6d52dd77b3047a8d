using System.Globalization;

namespace NyaWeb.Admissions.Demo;

/// <summary>A course that every demo department gives.</summary>
/// <param name="Letter">Ends its course code. Two variants of one course have the same letter.</param>
/// <param name="Name">{0} is the subject, and {1} is the subject in lower case.</param>
/// <param name="Weight">How many of a hundred choices go to it.</param>
internal sealed record DemoCourse(char Letter, string Name, double Credits, int Weight)
{
    /// <summary>The year in which the demo's courses open, close, move and are renamed.</summary>
    public const int LatestYear = 2027;

    public static IReadOnlyList<DemoCourse> All { get; } =
    [
        new('A', "Kandidatprogram i {1}", 180, 55) { IsContested = true },
        new('B', "{0}: grundkurs", 30, 4),
        new('C', "{0}: fortsättningskurs", 30, 2),
        new('D', "Masterprogram i {1}", 120, 13) { IsContested = true, HasGroups = false },
        new('E', "{0}: introduktion på distans", 7.5, 3),
        new('F', "{0}: översiktskurs", 15, 2) { FormerName = "Orientering i {1}" },
        new('A', "Kandidatprogram i {1}", 180, 20) { IsContested = true, Variant = "Distans, 50 %" },
        new('H', "{0}: projektkurs", 15, 1) { LastYear = LatestYear - 1 },
        new('I', "{0} och hållbar utveckling", 7.5, 1) { FirstYear = LatestYear },
    ];

    /// <summary>Whether it has fewer places than applicants. The others admit everyone who is eligible.</summary>
    public bool IsContested { get; init; }

    /// <summary>False if its results are written as in NyA's own report, which does not say which group gave them.</summary>
    public bool HasGroups { get; init; } = true;

    public string? Variant { get; init; }

    public string? FormerName { get; init; }

    public int FirstYear { get; init; }

    public int LastYear { get; init; } = LatestYear;

    public bool IsGivenIn(int year) => year >= FirstYear && year <= LastYear;

    public string NameIn(int year, string subject)
    {
        var pattern = year < LatestYear ? FormerName ?? Name : Name;
        return string.Format(CultureInfo.InvariantCulture, pattern, subject, subject.ToLowerInvariant());
    }
}
