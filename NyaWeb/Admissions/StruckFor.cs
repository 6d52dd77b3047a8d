namespace NyaWeb.Admissions;

/// <summary>
/// Those of NyA's reasons for striking an application that change what it means. The numbers are stored in snapshots,
/// also for a protected applicant, whose reason is not stored as text.
/// </summary>
internal enum StruckFor
{
    /// <summary>The result is then declined, although NyA's answer stays yes.</summary>
    Withdrawal = 1,

    /// <summary>The applicant said no or did not answer, and was not turned away.</summary>
    NoAnswer = 2,

    /// <summary>The applicant has a place at a higher choice, and was not turned away.</summary>
    HigherChoice = 3,

    Ineligibility = 4,
}

internal static class StruckReasons
{
    /// <summary>NyA's reasons, by how they begin.</summary>
    private static readonly (string Beginning, StruckFor Meaning)[] Known =
    [
        ("Återbud", StruckFor.Withdrawal),
        ("Uteblivet svar", StruckFor.NoAnswer),
        ("Takvärde", StruckFor.HigherChoice),
        ("Obehörighet", StruckFor.Ineligibility),
    ];

    public static bool IsMentionedIn(string text) =>
        Array.Exists(Known, reason => text.Contains(reason.Beginning, StringComparison.OrdinalIgnoreCase));

    /// <summary>Null for a reason that is only text to us.</summary>
    public static StruckFor? MeaningOf(string? reason)
    {
        foreach (var (beginning, meaning) in Known)
        {
            if (reason?.StartsWith(beginning, StringComparison.OrdinalIgnoreCase) == true)
            {
                return meaning;
            }
        }

        return null;
    }
}
