namespace NyaWeb.Admissions.Reports;

internal static class Rounding
{
    /// <summary>Rounds a half away from zero, as people do. It goes by way of a decimal, in which 0.145 is exact.</summary>
    public static double Rounded(this double value, int decimals) =>
        (double)Math.Round((decimal)value, decimals, MidpointRounding.AwayFromZero);
}
