using Microsoft.AspNetCore.Html;
using NyaWeb.Admissions.Reports;

namespace NyaWeb.Pages.Reports;

/// <summary>One line of the statistics table.</summary>
/// <param name="Of">The row's figures in the chosen round, or else in the compared one.</param>
internal sealed record FiguresLine(StatisticsRow Row, Figures Of, bool IsNow);

/// <summary>A column of the statistics table: its heading, and the Razor template that fills a line's cell.</summary>
internal sealed record FiguresColumn(Heading Heading, bool IsShown, Func<FiguresLine, IHtmlContent> Content);
