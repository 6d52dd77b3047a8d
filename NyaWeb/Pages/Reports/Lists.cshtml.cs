using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using NyaWeb.Access;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Exports;
using NyaWeb.Admissions.History;
using NyaWeb.Admissions.Reports;
using NyaWeb.Admissions.Search;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Audit;
using NyaWeb.Audit.Events;
using NyaWeb.Pages.Urls;

namespace NyaWeb.Pages.Reports;

internal enum ListView
{
    Paged,
    Print,
    Emails,
    RollCall,
}

internal sealed class ListsModel(
    Selections selections,
    ApplicantLists lists,
    ApplicantSearch search,
    SearchSeal seal,
    ListSheet sheet,
    ListParameters parameters,
    Shortcuts shortcuts,
    OfferingFigures figures,
    SnapshotReader snapshot,
    AuditLog audit
) : ReportPage(selections, snapshot, audit)
{
    public const int PageSize = 50;

    /// <summary>The most that is put on one page, to print or to copy addresses from. The exports take more.</summary>
    public const int MaxWhole = 10_000;

    public ListQuery Query { get; private set; } = null!;

    /// <summary>What is searched for within the list.</summary>
    public string? Sought { get; private set; }

    public SearchText? Search { get; private set; }

    public ListView View { get; private set; }

    public ListSize Size { get; private set; } = null!;

    public int PageNumber { get; private set; }

    public int PageCount => Math.Max(1, (Size.Rows + PageSize - 1) / PageSize);

    public int Skipped => (PageNumber - 1) * PageSize;

    public bool IsTooLong => View != ListView.Paged && (View == ListView.Emails ? Size.People : Size.Rows) > MaxWhole;

    public IReadOnlyList<ListRow> Rows { get; private set; } = [];

    public AddressList? Addresses { get; private set; }

    public IReadOnlyList<Shortcut> Shortcuts =>
        [.. shortcuts.For(ReportFilter).Where(shortcut => shortcut.Kind == Query.Kind)];

    public bool HasAnswers => lists.FactsOf(ReportFilter.OfferingSet).HasAnswers;

    public bool HasTellingAnswers => lists.HasTellingAnswers(ReportFilter.OfferingSet);

    public bool LacksEligibility => lists.FactsOf(ReportFilter.OfferingSet).LacksEligibility;

    /// <summary>Where an applicant's page leads back to. Null for a user who may not open one.</summary>
    public string? Back => User.IsInRole(Roles.Base) ? Link(("page", PageNumber == 1 ? null : $"{PageNumber}")) : null;

    /// <summary>What narrows the list, in the user's words.</summary>
    public IEnumerable<(string Parameter, string Label, string Value)> ActiveFilters =>
        from parameter in parameters.All
        let value = parameter.TextIn(Query.Filter)
        where value is not null
        select (parameter.Name, parameter.Label, value);

    /// <summary>Of the whole offering, whatever the list's filters.</summary>
    public Figures FiguresOf(Offering offering) => figures.Of(ReportFilter.OfferingSet).ByOffering[offering.Code];

    /// <summary>The parameters that the form shows in this way.</summary>
    public IEnumerable<ListParameter> Controls(Control control)
    {
        // A group that is asked for is offered even if nobody is in it, so that the control shows what the list is.
        var groups = lists.GroupsIn(Query).Append(Query.Filter.Group).OfType<string>().Distinct();
        return parameters
            .All.Where(one => one.Control == control)
            .Select(one => one == parameters.Group ? one with { Options = [.. groups.Select(g => (g, g))] } : one);
    }

    /// <summary>Only reserves stand in a queue, so the other tabs leave <see cref="ListFilter.Next"/> behind.</summary>
    public int PeopleIn(ListKind kind) =>
        kind == Query.Kind
            ? Size.People
            : lists.Size(Query with { Kind = kind, Filter = Query.Filter with { Next = null } }).People;

    protected override bool IsAction =>
        base.IsAction || Request.Chosen<ListView>("view") is not (null or ListView.Paged);

    protected override bool ShowsLostPlaces =>
        parameters.Change.Read(Request, ListFilter.None).Change == ChangeKind.Lost;

    protected override void CancelAction(Dictionary<string, string?> changes)
    {
        base.CancelAction(changes);
        changes["view"] = null;
    }

    protected override Dictionary<string, string?> PostedChanges()
    {
        var changes = Posted(parameters.InForm);
        if (Request.Form.TryGetValue("query", out var field))
        {
            var text = field.ToString().Trim();
            changes[SearchSeal.Parameter] = text == "" ? null : seal.Seal(HttpContext, text);
            if (text != "" && search.Parse(text).Problem is not null)
            {
                CancelAction(changes);
            }
        }

        return changes;
    }

    protected override IActionResult Show()
    {
        var page = Request.PageNumber();
        Sought = seal.Open(HttpContext);
        Search = Sought is null ? null : search.Parse(Sought);
        Query = parameters.Read(Request, ReportFilter.OfferingSet, Search is null ? null : search.AllKeys(Search));
        View = Request.Chosen<ListView>("view") ?? ListView.Paged;
        Size = lists.Size(Query);
        PageNumber = Math.Clamp(page, 1, PageCount);
        return Format is null ? ShowPage() : Download();
    }

    private IActionResult Download()
    {
        if (Format == "xlsx" && Size.Rows > XlsxExport.MaxRows)
        {
            return StatusCode(StatusCodes.Status413PayloadTooLarge);
        }

        var rows = lists.Rows(Query with { ShowsChanges = true });
        Record(rows.Applicants);
        return Export(sheet.Of(Query, ReportFilter.Round, rows, Catalog.IsFromReports));
    }

    private PageResult ShowPage()
    {
        if (IsTooLong)
        {
            Record([]);
        }
        else if (View == ListView.Emails)
        {
            Addresses = new AddressList(lists, Query);
            Record(Addresses.Applicants);
        }
        else
        {
            var rows = View switch
            {
                ListView.Print => lists.Rows(Query),
                ListView.RollCall => lists.Rows(Query with { Sort = ListColumn.Offering, Descending = false }),
                _ => lists.Rows(Query, Skipped, PageSize),
            };
            Rows = [.. rows];
            Record(rows.Applicants);
        }

        return Page();
    }

    /// <param name="shown">The keys of the applicants in the rows.</param>
    private void Record(IEnumerable<int> shown)
    {
        var onPage = AuditLog.List(search.IdsOf(shown));
        var detail = new ListDetail($"{Query.Kind}", $"{View}", Size.Rows, Search?.Kind);
        detail = Query.Filter.Applicants is { } matched
            ? detail.Of(AuditLog.List(search.IdsOf(shown.Concat(Counted(matched))))) with
            {
                Shown = onPage,
            }
            : detail.Of(onPage);
        var (_, round, departments, offerings) = Query.OfferingSet;
        Audit(new ListShown(round, departments, offerings, Format, detail));
    }

    /// <summary>
    /// Those whom a search tells of without showing them. The tabs count everyone whom it matched. A search with few
    /// matches also reveals who is in none of these lists, so then it is all matches.
    /// </summary>
    private IEnumerable<int> Counted(IReadOnlySet<int> matched)
    {
        // A list of changes also has applications that have left the export, which the plain list lacks.
        ListQuery[] counting =
        [
            Query with
            {
                Kind = ListKind.Applicants,
                Filter = new() { Applicants = matched },
            },
            Query with
            {
                Kind = ListKind.Applicants,
                Filter = Query.Filter with { Next = null },
            },
        ];
        return matched.Count <= PageSize ? matched : counting.SelectMany(lists.Applicants);
    }
}
