using NyaWeb.Saml;
using NyaWeb.Settings;

namespace NyaWeb.Web;

internal static class SecurityHeaders
{
    public static void UseSecurityHeaders(this WebApplication app)
    {
        var isHttps = app.Services.GetRequiredService<PublicOrigin>().IsHttps;

        // Browsers hold every redirect after a form to form-action, and signing in or out leads on to wherever the IdP sends the user.
        var framable =
            $"default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'self' https:{(isHttps ? "" : " http:")}";
        var policy = $"{framable}; frame-ancestors 'none'";

        // Written last, so that they are on error pages too and nothing overrides them.
        Func<object, Task> write = state =>
        {
            var context = (HttpContext)state;
            var headers = context.Response.Headers;
            if (context.Request.Path == SamlSettings.SloPath)
            {
                // An IdP may run single logout in a frame.
                headers.ContentSecurityPolicy = framable;
            }
            else
            {
                headers.ContentSecurityPolicy = policy;
                headers.XFrameOptions = "DENY";
            }

            headers.XContentTypeOptions = "nosniff";
            headers["Referrer-Policy"] = "same-origin";
            headers["Permissions-Policy"] = "camera=(), geolocation=(), microphone=()";
            if (isHttps)
            {
                headers.StrictTransportSecurity = "max-age=31536000";
            }

            if (headers.CacheControl is not [['p', 'u', 'b', ..]])
            {
                headers.CacheControl = "no-store";
            }

            return Task.CompletedTask;
        };
        app.Use(
            (context, next) =>
            {
                context.Response.OnStarting(write, context);
                return next(context);
            }
        );
    }
}
