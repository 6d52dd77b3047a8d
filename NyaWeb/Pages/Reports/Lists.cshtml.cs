using System.Globalization;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc;
using NyaWeb.Admissions.Exports;
using NyaWeb.Admissions.Reports;
using NyaWeb.Audit;
using NyaWeb.Pages.Shared;

namespace NyaWeb.Pages.Reports;

internal enum ListView
{
    Paged,
    Print,
    Emails,
}

internal sealed class ListsModel(Selections selections, ApplicantLists lists, Sheets sheets, AuditLog audit)
    : SelectionPage(selections, audit)
{
    public const int PageSize = 50;

    /// <summary>The most that is put on one page, to print or to copy addresses from. The exports take more.</summary>
    public const int MaxWhole = 10_000;

    public ListQuery Query { get; private set; } = null!;

    public ListView View { get; private set; }

    public ListSize Size { get; private set; } = null!;

    public int PageNumber { get; private set; }

    public int PageCount => Math.Max(1, (Size.Rows + PageSize - 1) / PageSize);

    public bool IsTooLong => View != ListView.Paged && (View == ListView.Print ? Size.Rows : Size.People) > MaxWhole;

    public IReadOnlyList<ListRow> Rows { get; private set; } = [];

    public IReadOnlyList<string> Addresses { get; private set; } = [];

    protected override IActionResult Show()
    {
        var order = Request.Parameter("order");
        if (
            !TryChoose("kind", ListKind.Applicants, out var kind)
            || !TryChoose("sort", kind == ListKind.Reserves ? ListColumn.Reserve : ListColumn.Name, out var sort)
            || !TryChoose("view", ListView.Paged, out var view)
            || order is not (null or "asc" or "desc")
            || !int.TryParse(Request.Parameter("page") ?? "1", CultureInfo.InvariantCulture, out var page)
        )
        {
            return BadRequest();
        }

        (Query, View) = (new(Selection.Scope, kind, sort, Descending: order == "desc"), view);
        Size = lists.Size(Query);
        PageNumber = Math.Clamp(page, 1, PageCount);
        if (Format == "xlsx" && Size.Rows > XlsxExport.MaxRows)
        {
            return StatusCode(StatusCodes.Status413PayloadTooLarge);
        }

        if (Format is null && !IsTooLong)
        {
            Rows = view switch
            {
                ListView.Paged => [.. lists.Rows(Query, (PageNumber - 1) * PageSize, PageSize)],
                ListView.Print => [.. lists.Rows(Query)],
                _ => [],
            };
            Addresses = view == ListView.Emails ? lists.Addresses(Query) : [];
        }

        var listed = AuditLog.List(ShownIds());
        Audit("list", new ListRecord(kind, view, Size.Rows, listed));
        return Format is null ? Page() : Export(sheets.List(kind, lists.Rows(Query)));
    }

    private IEnumerable<string> ShownIds()
    {
        if (Format is not null)
        {
            return lists.ApplicantIds(Query, onlyWithAddress: false);
        }

        if (IsTooLong)
        {
            return [];
        }

        return View == ListView.Paged
            ? Rows.Select(row => row.Person?.Id).OfType<string>().Distinct()
            : lists.ApplicantIds(Query, onlyWithAddress: View == ListView.Emails);
    }

    private sealed record ListRecord(
        ListKind Kind,
        ListView View,
        int Rows,
        [property: JsonIgnore] ListedApplicants Listed
    ) : ListedApplicants(Listed);
}
