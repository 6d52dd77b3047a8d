using NyaWeb.Saml;
using NyaWeb.Saml.Xml;

namespace NyaWeb.Web;

internal static class ErrorPages
{
    public static void UseErrorPages(this WebApplication app)
    {
        app.UseStatusCodePagesWithReExecute("/error");
        app.UseWhen(
            context => context.Features.Get<LoginLanguage>() is not null,
            page => page.Use(Languages.KeepLoginLanguageAsync)
        );
        app.UseWhen(
            context => context.Request.Path == SamlSettings.SoapSloPath,
            soap => soap.Use(AnswerWithFaultAsync)
        );
        app.UseMiddleware<FailureMiddleware>();
    }

    /// <summary>No person reads the answer on the back channel, so it gets a SOAP fault in place of a page.</summary>
    private static async Task AnswerWithFaultAsync(HttpContext context, RequestDelegate next)
    {
        await next(context);
        if (context.Features.Get<Failure>() is { } failure && !context.Response.HasStarted)
        {
            var code = failure.Refusal?.SoapFaultCode ?? (failure.Status >= 500 ? "Server" : "Client");
            var fault = Soap.Fault(code, $"{failure.Cause}, reference {failure.Reference}");

            // A SOAP client reads a fault only if it comes with 500 (bindings §3.2.3.3).
            context.Response.StatusCode = StatusCodes.Status500InternalServerError;
            await fault.ExecuteAsync(context);
        }
    }
}
