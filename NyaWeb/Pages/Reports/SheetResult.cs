using Microsoft.AspNetCore.Mvc;
using NyaWeb.Admissions.Exports;

namespace NyaWeb.Pages.Reports;

internal sealed class SheetResult(Sheet sheet, string fileName, bool isWorkbook) : IActionResult
{
    public Task ExecuteResultAsync(ActionContext context)
    {
        var response = context.HttpContext.Response;
        var aborted = context.HttpContext.RequestAborted;
        response.ContentType = isWorkbook ? XlsxExport.ContentType : CsvExport.ContentType;
        response.Headers.ContentDisposition = $"attachment; filename={fileName}";

        // Writes through the pipe, because the zip writer ends with a synchronous write that Response.Body refuses.
        var body = response.BodyWriter.AsStream(leaveOpen: true);
        return isWorkbook ? XlsxExport.WriteAsync(sheet, body, aborted) : CsvExport.WriteAsync(sheet, body, aborted);
    }
}
