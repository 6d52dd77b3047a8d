namespace NyaWeb.Pages.Reports;

/// <summary>A table's column, and the link that sorts by it.</summary>
/// <param name="Sorted">The value of <c>aria-sort</c>, if the table is sorted by this column.</param>
internal sealed record Heading(string Text, bool IsNumber = false, string? Link = null, string? Sorted = null);
