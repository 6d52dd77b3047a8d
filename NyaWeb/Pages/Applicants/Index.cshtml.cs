using System.Buffers;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using NyaWeb.Admissions.Search;
using NyaWeb.Audit;
using NyaWeb.Audit.Events;
using NyaWeb.Pages.Urls;
using NyaWeb.SignIn;

namespace NyaWeb.Pages.Applicants;

/// <summary>The search is posted, so that identity numbers stay out of URLs, histories and proxies' logs.</summary>
internal sealed class IndexModel(ApplicantSearch search, SearchSeal seal, AuditLog audit) : PageModel
{
    public string? Query { get; private set; }

    public SearchProblem? Problem { get; private set; }

    public SearchResult? Result { get; private set; }

    /// <summary>The query as an address carries it.</summary>
    public string? Sealed { get; private set; }

    /// <summary>Where an applicant's page leads back to. Null after a POST, since its result has no URL.</summary>
    public string? Back => field ??= HttpMethods.IsPost(Request.Method) ? null : LinkTo(Result!.Page);

    public string LinkTo(int page) =>
        $"/applicants?{SearchSeal.Parameter}={Sealed}{(page == 1 ? "" : $"&page={page}")}{AskedOfferings.Of(Request).Query.Replace('?', '&')}";

    public IActionResult OnGet()
    {
        var page = Request.PageNumber();
        Sealed = Request.Parameter(SearchSeal.Parameter);
        return seal.Open(HttpContext) is { } query ? Show(query, page) : Page();
    }

    /// <param name="redirect">Our own form sends it. A program that does not gets the results at once.</param>
    public IActionResult OnPost([FromForm] string? query, [FromForm] bool redirect)
    {
        Sealed = seal.Seal(HttpContext, query ?? "");
        return redirect ? new SeeOtherResult(LinkTo(1)) : Show(query ?? "", page: 1);
    }

    private PageResult Show(string query, int page)
    {
        var text = search.Parse(query);
        Query = query;
        Problem = text.Problem;
        Result = search.Find(text, page);
        var shown = Result.Hits.Select(hit => hit.Person.Id).ToArray();
        var counted = Result.Matched.Count == shown.Length ? null : audit.List(search.IdsOf(Result.Matched));
        audit.WritePage(HttpContext, new Searched(text.Kind, shown) { Detail = counted });
        return Page();
    }
}
