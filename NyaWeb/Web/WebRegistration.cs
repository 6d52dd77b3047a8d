using System.Text;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using NyaWeb.Saml.Receiving;
using NyaWeb.Settings;

namespace NyaWeb.Web;

internal static class WebRegistration
{
    public static void AddWeb(this WebApplicationBuilder builder)
    {
        builder.Services.AddSingleton<RefusalAudit>().Configure<FormOptions>(LimitForms);
        builder.WebHost.ConfigureKestrel(LimitRequests);

        string[] addressSettings = ["urls", "http_ports", "https_ports"];
        if (addressSettings.All(name => builder.Configuration[name] is null))
        {
            builder.WebHost.UseUrls(ListeningUrls(builder.Configuration));
        }

        builder.AddLogs();
        builder.AddMetrics();
        builder.AddRateLimits();
        builder.AddHealth();
    }

    /// <summary>
    /// Where ASP.NET Core's settings say; else at the base URL if that is plain http on loopback; else at the
    /// framework's default.
    /// </summary>
    public static string ListeningUrls(IConfiguration configuration)
    {
        if (configuration["urls"] is { } urls)
        {
            return urls;
        }

        var ports = configuration["http_ports"];
        if (!string.IsNullOrEmpty(ports))
        {
            return $"http://*:{ports.Split(';')[0]}";
        }

        var origin = PublicOrigin.From(configuration);
        return origin.Url.IsLoopback && !origin.IsHttps ? origin.Absolute("") : "http://localhost:5000";
    }

    /// <summary>Sets each request's scheme and host to the public origin, whatever the proxy or the headers say.</summary>
    public static void UsePublicOrigin(this WebApplication app)
    {
        var origin = app.Services.GetRequiredService<PublicOrigin>().Url;
        var host = new HostString(origin.Authority);
        app.Use(
            (context, next) =>
            {
                context.Request.Scheme = origin.Scheme;
                context.Request.Host = host;
                return next(context);
            }
        );
    }

    /// <summary>They are written last, so that they are on error pages too and nothing overrides them.</summary>
    public static void UseSecurityHeaders(this WebApplication app)
    {
        var headers = new SecurityHeaders(app.Services.GetRequiredService<PublicOrigin>());
        Func<object, Task> write = context =>
        {
            headers.Write((HttpContext)context);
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

    private static void LimitForms(FormOptions form)
    {
        // Each offering that is ticked is a value.
        form.ValueCountLimit = 1024;
        form.ValueLengthLimit = ReceivedMessage.MaxBodyBytes;
        form.MultipartBodyLengthLimit = 16 * 1024;
    }

    private static void LimitRequests(KestrelServerOptions kestrel)
    {
        kestrel.AddServerHeader = false;

        // Other sites in the same domain set cookies with any bytes. Kestrel would refuse all but UTF-8 with an empty 400.
        kestrel.RequestHeaderEncodingSelector = _ => Encoding.Latin1;

        // Above our own limits, so that a browser that sends too much still gets a page and not a broken connection.
        kestrel.Limits.MaxRequestBodySize = 4 * ReceivedMessage.MaxBodyBytes;
        kestrel.Limits.MaxRequestLineSize = 16 * 1024;
    }
}
