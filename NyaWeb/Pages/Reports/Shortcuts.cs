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

    /// <param name="since">The day for the lists of changes. By default it is that of the latest import.</param>
    public IEnumerable<Shortcut> For(OfferingChoice choice, DateOnly? since = null)
    {
        Shortcut To(string id, string text, ListKind kind, ListFilter filter)
        {
            var chosen = filter.Change == ChangeKind.Lost ? choice.ForLostPlaces : choice;
            var size = lists.Size(new ListQuery(chosen.OfferingSet, kind, ListColumn.Name, Descending: false, filter));
            return new Shortcut(id, text, kind, parameters.Link(AskedOfferings.Of(chosen), kind, filter), size.People);
        }

        if (snapshot.Catalog.HasHistory)
        {
            var changed = new ListFilter { Since = since ?? snapshot.Catalog.LatestDay };
            var admitted = changed with { Change = ChangeKind.Admitted };
            var lost = changed with { Change = ChangeKind.Lost };
            yield return To(
                "changes",
                since is null ? T["Latest changes"] : T["Changes"],
                ListKind.Applicants,
                changed
            );
            yield return To("newly-admitted", T["Newly admitted"], ListKind.Admitted, admitted);
            yield return To("lost", T["Lost a place"], ListKind.Applicants, lost);
        }

        if (lists.HasTellingAnswers(choice.OfferingSet))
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
