using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using NyaWeb.Admissions;
using NyaWeb.Audit;
using NyaWeb.Audit.Events;
using NyaWeb.Pages.Urls;
using NyaWeb.SignIn;

namespace NyaWeb.Pages.Applicants;

/// <summary>Applicants wrote these applicants. Only PDF and pictures open in the browser; anything else is a download, never a page of ours.</summary>
internal sealed class DocumentModel(ApplicantDetailsReader applicants, AuditLog audit) : PageModel
{
    public IActionResult OnGet([FromRoute] string id, [FromRoute] long number)
    {
        if (applicants.OpenDocument(id, number) is not { } document)
        {
            return NotFound();
        }

        Response.RegisterForDispose(document.Content);
        audit.Write(User.Actor(), new DocumentViewed(id, document.Number));

        // The applicant may become protected while the document is being read.
        Response.ReloadOnBack();
        var type = document.Extension switch
        {
            "pdf" => "application/pdf",
            "png" => "image/png",
            "jpg" => "image/jpeg",
            _ => null,
        };
        Response.Headers.ContentDisposition =
            $"{(type is null ? "attachment" : "inline")}; filename=document-{document.Number}.{document.Extension}";
        return File(document.Content, type ?? "application/octet-stream");
    }
}
