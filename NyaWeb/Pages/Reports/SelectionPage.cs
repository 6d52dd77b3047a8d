using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using NyaWeb.Access;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Exports;
using NyaWeb.Admissions.Reports;
using NyaWeb.Audit;
using NyaWeb.Pages.Shared;
using NyaWeb.SignIn;

namespace NyaWeb.Pages.Reports;

/// <summary>What the list and statistics pages share: the filters in the URL, the audit record and the exports.</summary>
internal abstract class SelectionPage(Selections selections, AuditLog audit) : PageModel
{
    public Selection Selection { get; private set; } = null!;

    protected AuditLog AuditLog => audit;

    /// <summary>Null for the page itself.</summary>
    protected string? Format => Request.Parameter("format")?.ToLowerInvariant();

    public IActionResult OnGet()
    {
        if (Format is not (null or "csv" or "xlsx"))
        {
            return BadRequest();
        }

        var university = OwnUniversity.Of(User.Session().Access);
        var selection = selections.Resolve(
            university,
            Request.Parameter("round"),
            Request.Parameter("department"),
            Request.Parameter("offering")
        );
        if (selection is null)
        {
            return NotFound();
        }

        Selection = selection;
        return Show();
    }

    /// <summary>This page with the same selection, spelled out, so that the link still means the same after a new import.</summary>
    public string Link(params ReadOnlySpan<(string Name, string? Value)> changes) =>
        Request.With([
            ("round", Selection.Round.Code),
            ("department", Selection.Department?.Id),
            ("offering", Selection.Offering?.Code),
            ("page", null),
            .. changes,
        ]);

    protected abstract IActionResult Show();

    protected void Audit(string what, object? detail = null) =>
        audit.Write(
            $"{(Format is null ? "view" : "export")}-{what}",
            User.Actor(),
            new
            {
                Selection.Scope.Round,
                Selection.Scope.Departments,
                Selection.Scope.Offerings,
                Format,
                Detail = detail,
            }
        );

    protected IActionResult Export(Sheet sheet)
    {
        string?[] parts =
        [
            sheet.Name,
            Selection.Scope.University.Code,
            Selection.Round.Code,
            Selection.Offering?.Code ?? Selection.Department?.Id,
        ];
        var name = string.Join(
            '-',
            Names.Words(string.Join(' ', parts)).Where(word => word.All(char.IsAsciiLetterOrDigit))
        );
        return new SheetResult(sheet, $"{name}.{Format}", isWorkbook: Format == "xlsx");
    }

    /// <summary>Reads a parameter that names a member of an enum, in any case.</summary>
    protected bool TryChoose<T>(string parameter, T fallback, out T choice)
        where T : struct, Enum
    {
        var name = Request.Parameter(parameter) ?? fallback.ToString();
        return Enum.TryParse(name, ignoreCase: true, out choice) && name.All(char.IsAsciiLetter);
    }

    private sealed class SheetResult(Sheet sheet, string fileName, bool isWorkbook) : IActionResult
    {
        public Task ExecuteResultAsync(ActionContext context)
        {
            var response = context.HttpContext.Response;
            var aborted = context.HttpContext.RequestAborted;
            response.ContentType = isWorkbook ? XlsxExport.ContentType : CsvExport.ContentType;
            response.Headers.ContentDisposition = $"attachment; filename={fileName}";

            // Through the pipe, since the zip writer finishes with a synchronous write that Response.Body refuses.
            var body = response.BodyWriter.AsStream(leaveOpen: true);
            return isWorkbook
                ? XlsxExport.WriteAsync(sheet, body, aborted)
                : CsvExport.WriteAsync(sheet, body, aborted);
        }
    }
}
