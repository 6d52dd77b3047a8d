using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using NyaWeb.Access;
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
    Missing,
}

internal enum PasteProblem
{
    NoNumbers,
    TooLarge,
}

/// <summary>A form can take 6 bytes for a pasted letter.</summary>
[RequestFormLimits(ValueLengthLimit = 7 * PastedNumbers.MaxLength, MultipartBodyLengthLimit = 16 * 1024)]
internal sealed class ListsModel(
    OfferingChooser chooser,
    ApplicantLists lists,
    ApplicantSearch search,
    SearchSeal seal,
    ListSheet sheet,
    ListParameters parameters,
    Shortcuts shortcuts,
    BreakdownReader breakdowns,
    SnapshotReader snapshot,
    AuditLog audit
) : ReportPage(chooser, snapshot, audit)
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

    /// <summary>Null unless a text with identity numbers has been pasted.</summary>
    public MissingPeople? Missing { get; private set; }

    public PasteProblem? PasteProblem { get; private set; }

    public RoundFacts Facts { get; private set; } = null!;

    public bool HasTellingAnswers { get; private set; }

    /// <summary>Of each whole offering, whatever the list's filters. Only the list of reserves has them.</summary>
    public IReadOnlyDictionary<string, Figures>? FiguresByOffering { get; private set; }

    public IReadOnlyList<Shortcut> Shortcuts { get; private set; } = [];

    /// <summary>The number on each tab.</summary>
    public IReadOnlyDictionary<ListKind, int> PeopleByKind { get; private set; } = null!;

    /// <summary>The filters that the form has a control for.</summary>
    public ILookup<Control, ListParameter> Controls { get; private set; } = null!;

    /// <summary>Where an applicant's page leads back to. Null if the user may not open one, or could not come back to a pasted text.</summary>
    public string? Back =>
        User.IsInRole(Roles.Base) && Missing is null ? Link(("page", PageNumber == 1 ? null : $"{PageNumber}")) : null;

    /// <summary>What narrows the list, in the user's words.</summary>
    public IEnumerable<(string Parameter, string Label, string Value)> ActiveFilters =>
        from parameter in parameters.All
        let value = parameter.TextIn(Query.Filter)
        where value is not null
        select (parameter.Name, parameter.Label, value);

    private bool IsOfLostPlaces => parameters.Change.Read(Request, ListFilter.None).Change == ChangeKind.Lost;

    public IActionResult OnGet()
    {
        if (!ReadAddress())
        {
            return NotFound();
        }

        if (Format is not null)
        {
            return Download();
        }

        if (IsTooLong || View == ListView.Missing)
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
            Record(ReadRows(Query));
        }

        if (View == ListView.Paged)
        {
            ReadTabsAndControls();
        }

        return Page();
    }

    public IActionResult OnPost()
    {
        var controls = ReadControls(withGone: IsOfLostPlaces);
        controls.Take([.. parameters.InForm, "format"]);
        if (Request.Form.TryGetValue("query", out var field))
        {
            var text = field.ToString().Trim();
            controls[SearchSeal.Parameter] = text == "" ? null : seal.Seal(HttpContext, text);
            controls.MayAct &= text == "" || search.Parse(text).Problem is null;
        }

        if (!controls.MayAct || !Request.Form.TryGetValue("numbers", out var pasted))
        {
            return controls.Redirect("format", "view");
        }

        // The pasted text may be in no address, so this is answered at once, as if the address had been asked for.
        (controls["view"], controls["format"]) = (Links.Name(ListView.Missing), null);
        Request.QueryString = new QueryString(controls.Address[controls.Address.IndexOf('?')..]);
        return ReadAddress() ? ShowMissing(pasted.ToString()) : NotFound();
    }

    /// <summary>False if it names something that the university does not have.</summary>
    private bool ReadAddress()
    {
        View = Request.Chosen<ListView>("view") ?? ListView.Paged;
        if (!Choose(Asked, isAction: Format is not null || View != ListView.Paged, withGone: IsOfLostPlaces))
        {
            return false;
        }

        Sought = seal.Open(HttpContext);
        Search = Sought is null ? null : search.Parse(Sought);
        Query = parameters.Read(Request, Choice.OfferingSet, Search is null ? null : search.AllKeys(Search));
        Facts = lists.FactsOf(Query.OfferingSet);
        Size = lists.Size(Query);
        PageNumber = Math.Clamp(Request.PageNumber(), 1, PageCount);
        return true;
    }

    /// <summary>Returns the keys of the rows' applicants.</summary>
    private IEnumerable<int> ReadRows(ListQuery query)
    {
        var rows = View switch
        {
            ListView.Paged => lists.Rows(query, Skipped, PageSize),
            ListView.RollCall => lists.Rows(query with { Sort = ListColumn.Offering, Descending = false }),
            _ => lists.Rows(query),
        };
        Rows = [.. rows];
        HasTellingAnswers = lists.HasTellingAnswers(query.OfferingSet);
        FiguresByOffering = query.Kind == ListKind.Reserves ? breakdowns.Of(query.OfferingSet).ByOffering : null;
        return rows.Applicants;
    }

    private void ReadTabsAndControls()
    {
        // Only reserves stand in a queue, so the other tabs are not cut to the next in line.
        ListQuery TabOf(ListKind kind) => Query with { Kind = kind, Filter = Query.Filter with { Next = null } };
        PeopleByKind = Enum.GetValues<ListKind>()
            .ToDictionary(kind => kind, kind => (kind == Query.Kind ? Size : lists.Size(TabOf(kind))).People);

        // A group that is asked for is offered even if nobody is in it, so that the control shows what the list is.
        var groups = lists.GroupsIn(Query).Append(Query.Filter.Group).OfType<string>().Distinct();
        Controls = parameters
            .All.Select(one =>
                one == parameters.Group ? one with { Options = [.. groups.Select(group => (group, group))] } : one
            )
            .ToLookup(one => one.Control);
        if (Query.Filter == ListFilter.None)
        {
            var back = Request.Parameter("back") is { } address ? $"&back={Uri.EscapeDataString(address)}" : "";
            var ofThisKind = shortcuts.For(Choice).Where(shortcut => shortcut.Kind == Query.Kind);
            Shortcuts = [.. ofThisKind.Select(shortcut => shortcut with { Link = shortcut.Link + back })];
        }
    }

    private IActionResult Download()
    {
        if (Format == "xlsx" && Size.Rows > XlsxExport.MaxRows)
        {
            return StatusCode(StatusCodes.Status413PayloadTooLarge);
        }

        var rows = lists.Rows(Query with { ShowsChanges = true });
        Record(rows.Applicants);
        return Export(sheet.Of(Query, Choice.Round, rows, Snapshot.Catalog.IsFromReports));
    }

    private PageResult ShowMissing(string text)
    {
        var isTooLarge = text.Length - text.Count('\r') > PastedNumbers.MaxLength;
        var pasted = new PastedNumbers(isTooLarge || IsTooLong ? "" : text);
        var missing = pasted.Count == 0 ? null : new MissingPeople(lists, Query, pasted);
        if (missing is null)
        {
            PasteProblem = isTooLarge ? Reports.PasteProblem.TooLarge : Reports.PasteProblem.NoNumbers;
            Response.StatusCode = isTooLarge ? StatusCodes.Status413PayloadTooLarge : StatusCodes.Status200OK;
            Record([]);
            return Page();
        }

        Missing = missing;
        Addresses = new AddressList(lists, missing.Query);
        var searched = Query.Filter.Applicants is { } matched ? Counted(matched) : [];
        Record(ReadRows(missing.Query), "numbers", missing.Compared.Concat(searched));
        return Page();
    }

    /// <param name="shown">The keys of the applicants in the rows.</param>
    private void Record(IEnumerable<int> shown) =>
        Record(shown, Search?.Kind, Query.Filter.Applicants is { } matched ? Counted(matched) : []);

    /// <param name="searchKind">Null if the page tells of nobody but those in its rows.</param>
    /// <param name="counted">The others whom it tells of.</param>
    private void Record(IEnumerable<int> shown, string? searchKind, IEnumerable<int> counted)
    {
        var onPage = AuditLog.List(search.IdsOf(shown));
        var detail = new ListDetail($"{Query.Kind}", $"{View}", Size.Rows, searchKind);
        detail = searchKind is null
            ? detail.Of(onPage)
            : detail.Of(AuditLog.List(search.IdsOf(shown.Concat(counted)))) with
            {
                Shown = onPage,
            };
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
