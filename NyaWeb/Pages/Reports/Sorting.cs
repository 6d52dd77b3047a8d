using NyaWeb.Pages.Urls;

namespace NyaWeb.Pages.Reports;

/// <summary>How a table is sorted now.</summary>
internal sealed class Sorting<T>(ReportPage page, T current, bool isDescending)
    where T : struct, Enum
{
    /// <param name="highestFirst">Which way the first click sorts.</param>
    public Heading By(T column, string text, bool isNumber = false, bool highestFirst = false)
    {
        var isSorted = column.Equals(current);
        var descendsNext = isSorted ? !isDescending : highestFirst;
        var link = page.Link(("sort", Links.Name(column)), ("order", descendsNext ? "desc" : null));
        var direction = isDescending ? "descending" : "ascending";
        return new Heading(text, isNumber, link, isSorted ? direction : null);
    }
}
