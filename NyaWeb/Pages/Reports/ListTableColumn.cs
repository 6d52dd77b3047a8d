using Microsoft.AspNetCore.Html;
using NyaWeb.Admissions.Reports;

namespace NyaWeb.Pages.Reports;

/// <summary>A column of a list on the page: its heading, and the Razor template that writes a row's cell.</summary>
internal sealed record ListTableColumn(Heading Heading, Func<ListRow, IHtmlContent> Cell);
