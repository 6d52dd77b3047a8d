using Microsoft.AspNetCore.Mvc;

namespace NyaWeb.Pages.Urls;

/// <summary>Answers a form with an address to get, so that Back and reloading never post it again.</summary>
internal sealed class SeeOtherResult(string address) : ActionResult
{
    public override void ExecuteResult(ActionContext context)
    {
        context.HttpContext.Response.StatusCode = StatusCodes.Status303SeeOther;
        context.HttpContext.Response.Headers.Location = address;
    }
}
