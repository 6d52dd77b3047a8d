using NyaWeb.Admissions;
using NyaWeb.Admissions.Reports;

namespace NyaWeb.Pages.Reports;

/// <summary>
/// One printed sheet of a roll call. We divide the names ourselves, because WebKit does not repeat a table's head on
/// the next sheet, and Firefox loses parts of a row at a break.
/// </summary>
/// <param name="People">How many the offering has on all its sheets.</param>
internal sealed record RollCallSheet(Offering Offering, int People, int Number, int Count, IReadOnlyList<ListRow> Rows)
{
    /// <summary>It leaves room on A4 for a long heading, and for several names that take two lines.</summary>
    private const int RowsPerSheet = 20;

    public static IEnumerable<RollCallSheet> Of(IEnumerable<ListRow> rows)
    {
        foreach (var offering in rows.GroupBy(row => row.Offering))
        {
            var people = offering.DistinctBy(row => row.Applicant).ToList();
            var sheets = people.Chunk(RowsPerSheet).ToList();
            foreach (var (index, onSheet) in sheets.Index())
            {
                yield return new RollCallSheet(offering.Key, people.Count, index + 1, sheets.Count, onSheet);
            }
        }
    }
}
