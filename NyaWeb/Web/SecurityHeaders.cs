using NyaWeb.Saml;
using NyaWeb.Settings;

namespace NyaWeb.Web;

/// <summary>The headers that every response gets.</summary>
internal sealed class SecurityHeaders
{
    private readonly bool _isHttps;
    private readonly string _framablePolicy;
    private readonly string _policy;
    private readonly string _documentPolicy;

    public SecurityHeaders(PublicOrigin origin)
    {
        // Browsers hold every redirect after a form to form-action, and signing in or out leads on to wherever
        // the IdP sends the user.
        var formTargets = origin.IsHttps ? "'self' https:" : "'self' https: http:";
        string[] directives =
        [
            "default-src 'none'",
            "script-src 'self'",
            "style-src 'self'",
            "img-src 'self'",
            "connect-src 'self'",
            "base-uri 'none'",
            $"form-action {formTargets}",
        ];

        _isHttps = origin.IsHttps;
        _framablePolicy = string.Join("; ", directives);
        _policy = $"{_framablePolicy}; frame-ancestors 'none'";

        // WebKit shows a PDF or a picture in a page of its own, which it lays out with inline styles.
        _documentPolicy = _policy.Replace("style-src 'self'", "style-src 'unsafe-inline'");
    }

    public void Write(HttpContext context)
    {
        var headers = context.Response.Headers;
        if (context.Request.Path == SamlSettings.SloPath)
        {
            // An IdP may run single logout in a frame.
            headers.ContentSecurityPolicy = _framablePolicy;
        }
        else
        {
            var isDocument = context.Response.ContentType is "application/pdf" or "image/png" or "image/jpeg";
            headers.ContentSecurityPolicy = isDocument ? _documentPolicy : _policy;
            headers.XFrameOptions = "DENY";
        }

        headers.XContentTypeOptions = "nosniff";
        headers["Referrer-Policy"] = "same-origin";
        headers["Permissions-Policy"] = "camera=(), geolocation=(), microphone=()";
        if (_isHttps)
        {
            headers.StrictTransportSecurity = "max-age=31536000";
        }

        var isAsset = headers.CacheControl.ToString().StartsWith("public", StringComparison.Ordinal);
        if (!isAsset)
        {
            headers.CacheControl = "no-store";
        }
    }
}
