using Microsoft.AspNetCore.Http.Features;
using NyaWeb.Audit;
using NyaWeb.Saml.Receiving;
using NyaWeb.Settings;
using NyaWeb.SignIn;

namespace NyaWeb.Web;

internal static class HostingRegistration
{
    public static void AddHosting(this WebApplicationBuilder builder, PublicOrigin origin, StorageFolder storage)
    {
        builder
            .Services.AddSingleton(TimeProvider.System)
            .AddSingleton(origin)
            .AddSingleton(storage)
            .AddSingleton(OperatorSettings.From(builder.Configuration, origin))
            .AddSingleton(AuditSettings.From(builder.Configuration))
            .AddSingleton<AuditLog>()
            .AddSingleton<Discovery>()
            .AddSingleton<SignInFlow>()
            .AddSingleton<SignOutFlow>()
            .Configure<FormOptions>(form =>
            {
                form.ValueCountLimit = 32;
                form.ValueLengthLimit = ReceivedMessage.MaxBodyBytes;
                form.MultipartBodyLengthLimit = 16 * 1024;
            });

        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;

            // Above our own limits, so that a browser that sends too much still gets a page and not a broken connection.
            kestrel.Limits.MaxRequestBodySize = 4 * ReceivedMessage.MaxBodyBytes;
            kestrel.Limits.MaxRequestLineSize = 16 * 1024;
        });
        if (
            builder.Configuration["urls"] is null
            && builder.Configuration["http_ports"] is null
            && builder.Configuration["https_ports"] is null
        )
        {
            builder.WebHost.UseUrls(ListeningUrls(builder.Configuration));
        }

        builder.AddLogs();
        builder.AddMetrics();
        builder.AddRateLimits();
        builder.AddHealth();
    }

    /// <summary>Where ASP.NET Core's settings say; else at the base URL if that is plain http on loopback; else the framework's default.</summary>
    public static string ListeningUrls(IConfiguration configuration) =>
        configuration["urls"]
        ?? (
            configuration["http_ports"] is { Length: > 0 } ports ? $"http://*:{ports.Split(';')[0]}"
            : PublicOrigin.From(configuration) is { IsHttps: false, Url.IsLoopback: true } origin ? origin.Absolute("")
            : "http://localhost:5000"
        );

    /// <summary>Makes every request look as the browser sent it, whatever proxy it came through and whatever its headers claim.</summary>
    public static void UsePublicOrigin(this WebApplication app)
    {
        var origin = app.Services.GetRequiredService<PublicOrigin>().Url;
        var (scheme, host) = (origin.Scheme, new HostString(origin.Authority));
        app.Use(
            (context, next) =>
            {
                (context.Request.Scheme, context.Request.Host) = (scheme, host);
                return next(context);
            }
        );
    }

    public static void UseAssets(this WebApplication app) =>
        app.UseStaticFiles(
            new StaticFileOptions
            {
                OnPrepareResponse = file => file.Context.Response.Headers.CacheControl = "public, max-age=86400",
            }
        );
}
