using NyaWeb.Admissions;
using NyaWeb.Admissions.Reports;
using NyaWeb.Pages.Urls;

namespace NyaWeb.Pages.Reports;

/// <summary>Reads from an address which list is wanted.</summary>
internal static class ListParameters
{
    /// <summary>The parameters that the page's form has a control or a button for.</summary>
    public static readonly string[] InForm =
    [
        "kind",
        "result",
        "eligible",
        "first",
        "group",
        "answer",
        "late",
        "since",
        "change",
        "view",
    ];

    /// <param name="matched">The applicants whom a search within the list has matched.</param>
    /// <exception cref="BadHttpRequestException">A value cannot be read.</exception>
    public static ListQuery Read(HttpRequest request, OfferingSet offeringSet, IReadOnlySet<int>? matched)
    {
        var kind = request.Chosen<ListKind>("kind") ?? ListKind.Applicants;
        var filter = new ListFilter
        {
            Result = request.Chosen<Status>("result"),
            Eligible = request.Either("eligible"),
            FirstChoice = request.Either("first"),
            Group = request.Parameter("group"),
            Answer = request.Chosen<Answer>("answer"),
            Late = request.Either("late"),
            Since = request.Day("since"),
            Change = request.Chosen<ChangeKind>("change"),
            Next = request.Count("next"),
            Applicants = matched,
        };
        if (filter.Next is not null && kind != ListKind.Reserves)
        {
            throw new BadHttpRequestException("'next' works only with kind=reserves.");
        }

        var usualSort = kind == ListKind.Reserves ? ListColumn.Reserve : ListColumn.Name;
        var sort = request.Chosen<ListColumn>("sort") ?? usualSort;
        return new ListQuery(offeringSet, kind, sort, request.IsDescending(), filter);
    }
}
