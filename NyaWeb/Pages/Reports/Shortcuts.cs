using Microsoft.Extensions.Localization;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Reports;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Pages.Shared;
using NyaWeb.Pages.Urls;
using NyaWeb.Resources;

namespace NyaWeb.Pages.Reports;

/// <summary>A link to a list that is needed every day, and how many people it has.</summary>
internal sealed record Shortcut(string Id, string Text, ListKind Kind, string Link, int People);

/// <summary>The daily lists of the chosen offerings. One that the data cannot answer is not offered.</summary>
internal sealed class Shortcuts(IStringLocalizer<Texts> T, ApplicantLists lists, SnapshotReader snapshot)
{
    private const int NextReserves = 3;

    public IEnumerable<Shortcut> For(ReportFilter reportFilter)
    {
        var offeringSet = reportFilter.OfferingSet;
        var allLists = Links.Lists(reportFilter);
        Shortcut To(string id, string text, ListKind kind, ListFilter filter, string parameters)
        {
            var size = lists.Size(new ListQuery(offeringSet, kind, ListColumn.Name, Descending: false, filter));
            return new Shortcut(id, text, kind, $"{allLists}&kind={Links.Name(kind)}&{parameters}", size.People);
        }

        var catalog = snapshot.Catalog;
        if (catalog.Before is not null || catalog.IsDemo)
        {
            var latest = new ListFilter { Since = catalog.DataDay };
            var since = $"since={Wording.Day(catalog.DataDay)}";
            yield return To("changes", T["Latest changes"], ListKind.Applicants, latest, since);

            var admitted = latest with { Change = ChangeKind.Admitted };
            yield return To(
                "newly-admitted",
                T["Newly admitted"],
                ListKind.Admitted,
                admitted,
                $"{since}&change=admitted"
            );
        }

        if (lists.HasAnswers(offeringSet))
        {
            var silent = new ListFilter { Answer = Answer.None };
            yield return To(
                "unanswered",
                T["Admitted who have not answered"],
                ListKind.Admitted,
                silent,
                "answer=none"
            );
        }

        var first = new ListFilter { Next = NextReserves };
        var next = To(
            "next-reserves",
            T["Next {0} reserves in each queue", NextReserves],
            ListKind.Reserves,
            first,
            $"next={NextReserves}"
        );
        if (next.People > 0)
        {
            yield return next;
        }
    }
}
