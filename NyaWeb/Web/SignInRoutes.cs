using NyaWeb.Saml;
using NyaWeb.Saml.Publishing;
using NyaWeb.SignIn;

namespace NyaWeb.Web;

internal static class SignInRoutes
{
    public static void MapSignIn(this WebApplication app)
    {
        var saml = app.MapGroup("").AllowAnonymous().RequireRateLimiting(RateLimits.ByAddress);
        saml.MapMethods(SamlSettings.LoginPath, ["GET", "HEAD"], context =>
            context.Service<SignInFlow>().StartAsync(context)
        );
        saml.MapMethods(SamlSettings.MetadataPath, ["GET", "HEAD"], ShowMetadataAsync);

        // A GET is refused too, but with a page that offers a new sign-in: people bookmark this address.
        saml.MapMethods(SamlSettings.AcsPath, ["GET", "POST"], FinishAsync);
        app.MapGet(OwnPage.Path, context => OwnPage.Resume(context).ExecuteAsync(context))
            .RequireRateLimiting(RateLimits.ByUser);
    }

    private static async Task FinishAsync(HttpContext context)
    {
        var (session, reasons) = await context.Service<SignInFlow>().FinishAsync(context);
        var metrics = context.Service<Metrics>();
        metrics.CountLogin(session.Access.Roles.Count > 0 ? "accepted" : "no-access");
        foreach (var reason in reasons)
        {
            metrics.CountEntitlementProblem(reason);
        }
    }

    private static Task ShowMetadataAsync(HttpContext context)
    {
        var xml = context.Service<OwnMetadata>().Xml;
        return Results.Text(xml, OwnMetadata.ContentType).ExecuteAsync(context);
    }
}
