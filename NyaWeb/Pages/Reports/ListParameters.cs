using System.Globalization;
using Microsoft.Extensions.Localization;
using NyaWeb.Admissions;
using NyaWeb.Admissions.History;
using NyaWeb.Admissions.Reports;
using NyaWeb.Pages.Shared;
using NyaWeb.Pages.Urls;
using NyaWeb.Resources;

namespace NyaWeb.Pages.Reports;

/// <summary>Declares each filter of a list once. Parsing, the form, the tags and the links all follow from here.</summary>
internal sealed class ListParameters(IStringLocalizer<Texts> T, Wording words)
{
    public ListParameter Since =>
        field ??= Declare(
            "since",
            T["Changed since"],
            Control.Date,
            QueryParameters.Day,
            (filter, day) => filter with { Since = day },
            filter => filter.Since is { } day ? Wording.Day(day) : null
        );

    public ListParameter Change =>
        field ??= OneOf<ChangeKind>(
            "change",
            T["Kind of change"],
            words.Describe,
            f => f.Change,
            (f, v) => f with { Change = v }
        );

    /// <summary>Its menu also offers the groups that the list has.</summary>
    public ListParameter Group =>
        field ??= Declare(
            "group",
            T["Selection group"],
            Control.Menu,
            Links.Parameter,
            (filter, group) => filter with { Group = group },
            filter => filter.Group
        );

    /// <summary>In the order of the form and the tags.</summary>
    public IReadOnlyList<ListParameter> All =>
        field ??= [
            Since,
            Declare(
                "next",
                T["Next in each queue"],
                Control.None,
                QueryParameters.Count,
                (filter, count) => filter with { Next = count },
                filter => filter.Next?.ToString(CultureInfo.InvariantCulture)
            ),
            OneOf<Status>("result", T["Result"], words.Result, f => f.Result, (f, v) => f with { Result = v }),
            OneOf<Answer>("answer", T["Answer"], words.Describe, f => f.Answer, (f, v) => f with { Answer = v }),
            Change,
            YesOrNo("eligible", T["Eligible?"], f => f.Eligible, (f, v) => f with { Eligible = v }),
            YesOrNo("first", T["First choice?"], f => f.FirstChoice, (f, v) => f with { FirstChoice = v }),
            YesOrNo("late", T["Late application"], f => f.Late, (f, v) => f with { Late = v }),
            Group,
        ];

    /// <summary>The parameters that the page's form has a control or a button for.</summary>
    public string[] InForm =>
        ["kind", .. All.Where(one => one.Control != Control.None).Select(one => one.Name), "view"];

    /// <param name="matched">The applicants whom a search within the list has matched.</param>
    /// <exception cref="BadHttpRequestException">A value cannot be read.</exception>
    public ListQuery Read(HttpRequest request, OfferingSet offeringSet, IReadOnlySet<int>? matched)
    {
        var kind = request.Chosen<ListKind>("kind") ?? ListKind.Applicants;
        var filter = All.Aggregate(new ListFilter { Applicants = matched }, (soFar, one) => one.Read(request, soFar));
        if (filter.Next is not null && kind != ListKind.Reserves)
        {
            throw new BadHttpRequestException("'next' works only with kind=reserves.");
        }

        var usualSort = kind == ListKind.Reserves ? ListColumn.Reserve : ListColumn.Name;
        var sort = request.Chosen<ListColumn>("sort") ?? usualSort;
        return new ListQuery(offeringSet, kind, sort, request.IsDescending(), filter);
    }

    /// <summary>The address of a list.</summary>
    public string Link(AskedOfferings asked, ListKind kind, ListFilter filter) =>
        $"/lists{new QueryString(asked.Query).Add(QueryOf(kind, filter))}";

    public QueryString QueryOf(ListKind kind, ListFilter filter) =>
        QueryString.Create("kind", Links.Name(kind)).Add(QueryOf(filter));

    /// <summary>A filter as an address spells it.</summary>
    public QueryString QueryOf(ListFilter filter) =>
        QueryString.Create(
            All.Select(one => KeyValuePair.Create(one.Name, one.ValueIn(filter))).Where(pair => pair.Value is not null)
        );

    private static ListParameter Declare<TValue>(
        string name,
        string label,
        Control control,
        Func<HttpRequest, string, TValue> parse,
        Func<ListFilter, TValue, ListFilter> set,
        Func<ListFilter, string?> spell
    ) => new(name, label, control, (request, filter) => set(filter, parse(request, name)), spell);

    private static ListParameter OneOf<TChoice>(
        string name,
        string label,
        Func<TChoice, string> text,
        Func<ListFilter, TChoice?> get,
        Func<ListFilter, TChoice?, ListFilter> set
    )
        where TChoice : struct, Enum
    {
        string? Spell(ListFilter filter) => get(filter) is { } choice ? Links.Name(choice) : null;

        return Declare(name, label, Control.Menu, QueryParameters.Chosen<TChoice>, set, Spell) with
        {
            Options = Array.ConvertAll(Enum.GetValues<TChoice>(), option => (Links.Name(option), text(option))),
        };
    }

    private ListParameter YesOrNo(
        string name,
        string label,
        Func<ListFilter, bool?> get,
        Func<ListFilter, bool?, ListFilter> set
    )
    {
        static bool? Parse(HttpRequest request, string name) => request.Either(name);
        string? Spell(ListFilter filter) => get(filter) is { } isYes ? (isYes ? "yes" : "no") : null;

        return Declare(name, label, Control.Menu, Parse, set, Spell) with
        {
            Options = [("yes", T["Yes"]), ("no", T["No"])],
        };
    }
}
