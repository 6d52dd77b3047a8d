using NyaWeb.Access;
using NyaWeb.Admissions;
using NyaWeb.Commands;
using NyaWeb.Pages;
using NyaWeb.Saml;
using NyaWeb.Settings;
using NyaWeb.SignIn;
using NyaWeb.Web;

return await CommandLine.RunAsync(args, Compose);

static WebApplication Compose(WebApplicationBuilder builder)
{
    var origin = PublicOrigin.From(builder.Configuration);
    var storage = StorageFolder.From(builder.Configuration);

    builder.AddHosting(origin, storage);
    builder.AddAccess();
    builder.AddSessions(storage);
    builder.AddSaml(origin, storage);
    builder.AddAdmissions();
    builder.AddPages(origin);

    var app = builder.Build();

    app.UsePublicOrigin();
    app.UseSecurityHeaders();
    app.UseHealth();
    app.UseAssets();
    app.UseRequestLog();
    app.UseApi();
    app.UseLanguages();
    app.UseErrorPages();
    app.UseRouting();
    app.UseAuthentication();
    app.UseRateLimits();
    app.UseAuthorization();

    app.MapSignIn();
    app.MapSignOut();
    app.MapPages();
    return app;
}
