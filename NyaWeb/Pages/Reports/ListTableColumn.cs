using Microsoft.AspNetCore.Html;
using NyaWeb.Admissions.Reports;

namespace NyaWeb.Pages.Reports;

/// <summary>A column of a list on the page: its heading, and the Razor template that writes a row's cell.</summary>
/// <param name="IsShown">False where the column would say nothing, or the same on every row.</param>
internal sealed record ListTableColumn(Heading Heading, bool IsShown, Func<ListRow, IHtmlContent> Cell);
