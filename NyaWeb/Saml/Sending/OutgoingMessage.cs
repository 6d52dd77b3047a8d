using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace NyaWeb.Saml.Sending;

/// <summary>
/// A message on its way through the browser: a redirect or, when it has fields, a form that posts itself.
/// The form is our own because the library's needs an inline script.
/// </summary>
internal sealed record OutgoingMessage(string Url, IReadOnlyDictionary<string, string>? Fields) : IResult
{
    public Task ExecuteAsync(HttpContext httpContext) =>
        Fields is null
            ? Results.Redirect(Url).ExecuteAsync(httpContext)
            : new PartialViewResult
            {
                ViewName = "/Pages/Shared/_PostBinding.cshtml",
                ViewData = new ViewDataDictionary<OutgoingMessage>(new EmptyModelMetadataProvider(), new())
                {
                    Model = this,
                },
            }.ExecuteResultAsync(new ActionContext(httpContext, httpContext.GetRouteData(), new()));
}
