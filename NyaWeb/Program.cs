using NyaWeb.Access;
using NyaWeb.Admissions;
using NyaWeb.Audit;
using NyaWeb.Commands;
using NyaWeb.Pages;
using NyaWeb.Saml;
using NyaWeb.Settings;
using NyaWeb.SignIn;
using NyaWeb.Storage;
using NyaWeb.Web;

return await new CommandLine(Terminal.Standard).RunAsync(args, Compose);

public partial class Program
{
    internal static WebApplication Compose(WebApplicationBuilder builder, StorageMode mode)
    {
        var origin = PublicOrigin.From(builder.Configuration);
        var storage = StorageFolder.From(builder.Configuration, mode);

        // Each part uses only those before it.
        builder.AddSettings(origin);
        builder.AddStorage(storage);
        builder.AddAccess();
        builder.AddSaml(origin, storage);
        builder.AddAudit();
        builder.AddAdmissions();
        builder.AddSignIn();
        builder.AddWeb();
        builder.AddPages(origin);

        var app = builder.Build();

        app.UsePublicOrigin();
        app.UseSecurityHeaders();
        app.UseHealth();
        app.UseAssets();
        app.UseRequestLog();
        app.UseLanguages();
        app.UseErrorPages();
        app.UseRouting();
        app.UseAuthentication();
        app.UseRateLimits();
        app.UseAuthorization();

        app.MapSignIn();
        app.MapSignOut();
        app.MapApi();
        app.MapPages();
        return app;
    }
}
