using System.Buffers;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using NyaWeb.Admissions.Search;
using NyaWeb.Audit;
using NyaWeb.SignIn;

namespace NyaWeb.Pages.Applicants;

/// <summary>The search is posted, so that identity numbers stay out of URLs, histories and proxies' logs.</summary>
internal sealed class IndexModel(ApplicantSearch search, AuditLog audit) : PageModel
{
    public string? Query { get; private set; }

    public SearchResult? Result { get; private set; }

    public IActionResult OnGet() => Page();

    public void OnPost([FromForm] string? query)
    {
        Query = query;
        Result = search.Find(query?.Trim() ?? "");
        audit.Write(
            "search",
            User.Actor(),
            new { Result.Kind, Applicants = Result.People.Select(person => person.Id).ToArray() }
        );
    }
}
