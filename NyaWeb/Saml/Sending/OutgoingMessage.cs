using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace NyaWeb.Saml.Sending;

/// <summary>
/// A message on its way through the browser: a redirect or, when it has fields, a form that posts itself.
/// The form is our own because the library's needs an inline script.
/// </summary>
internal sealed record OutgoingMessage(string Url, IReadOnlyDictionary<string, string>? Fields) : IResult
{
    public bool IsLogin { get; init; }

    public Task ExecuteAsync(HttpContext httpContext)
    {
        if (Fields is null)
        {
            return Results.Redirect(Url).ExecuteAsync(httpContext);
        }

        var data = new ViewDataDictionary<OutgoingMessage>(new EmptyModelMetadataProvider(), new ModelStateDictionary())
        {
            Model = this,
        };
        var form = new PartialViewResult { ViewName = "/Pages/Shared/_PostBinding.cshtml", ViewData = data };
        return form.ExecuteResultAsync(
            new ActionContext(httpContext, httpContext.GetRouteData(), new ActionDescriptor())
        );
    }
}
