using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using NyaWeb.Admissions;
using NyaWeb.Audit;
using NyaWeb.SignIn;

namespace NyaWeb.Pages.Applicants;

/// <summary>Applicants wrote these files. Only PDF and pictures open in the browser; anything else is a download, never a page of ours.</summary>
internal sealed class DocumentModel(ApplicantFiles files, AuditLog audit) : PageModel
{
    public IActionResult OnGet([FromRoute] string id, [FromRoute] long number)
    {
        if (files.OpenDocument(id, number) is not var (content, extension))
        {
            return NotFound();
        }

        Response.RegisterForDispose(content);
        audit.Write("view-document", User.Actor(), new { Applicant = id, Document = number });
        var type = extension switch
        {
            "pdf" => "application/pdf",
            "png" => "image/png",
            "jpg" => "image/jpeg",
            _ => null,
        };
        Response.Headers.ContentDisposition =
            $"{(type is null ? "attachment" : "inline")}; filename=document-{number}.{extension}";
        return File(content, type ?? "application/octet-stream");
    }
}
