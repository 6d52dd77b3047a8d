using Microsoft.Extensions.Localization;
using NyaWeb.Admissions;
using NyaWeb.Admissions.History;
using NyaWeb.Admissions.Reports;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Pages.Urls;
using NyaWeb.Resources;

namespace NyaWeb.Pages.Reports;

/// <summary>A link to a list that is needed every day, and how many people it has.</summary>
internal sealed record Shortcut(string Id, string Text, ListKind Kind, string Link, int People);

/// <summary>The daily lists of the chosen offerings. One that the data cannot answer is not offered.</summary>
internal sealed class Shortcuts(
    IStringLocalizer<Texts> T,
    ApplicantLists lists,
    ListParameters parameters,
    SnapshotReader snapshot
)
{
    private const int NextReserves = 3;

    public IEnumerable<Shortcut> For(ReportFilter reportFilter)
    {
        var offeringSet = reportFilter.OfferingSet;
        Shortcut To(string id, string text, ListKind kind, ListFilter filter)
        {
            var size = lists.Size(new ListQuery(offeringSet, kind, ListColumn.Name, Descending: false, filter));
            return new Shortcut(id, text, kind, parameters.Link(Selection.Of(reportFilter), kind, filter), size.People);
        }

        var catalog = snapshot.Catalog;
        if (catalog.HasHistory)
        {
            var latest = new ListFilter { Since = catalog.LatestDay };
            yield return To("changes", T["Latest changes"], ListKind.Applicants, latest);

            var admitted = latest with { Change = ChangeKind.Admitted };
            yield return To("newly-admitted", T["Newly admitted"], ListKind.Admitted, admitted);
        }

        if (lists.HasAnswers(offeringSet))
        {
            var silent = new ListFilter { Answer = Answer.None };
            yield return To("unanswered", T["Admitted who have not answered"], ListKind.Admitted, silent);
        }

        var first = new ListFilter { Next = NextReserves };
        var next = To("next-reserves", T["Next {0} reserves in each queue", NextReserves], ListKind.Reserves, first);
        if (next.People > 0)
        {
            yield return next;
        }
    }
}
