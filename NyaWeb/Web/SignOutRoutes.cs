using Microsoft.AspNetCore.Mvc;
using NyaWeb.Saml;
using NyaWeb.SignIn;

namespace NyaWeb.Web;

internal static class SignOutRoutes
{
    public static void MapSignOut(this WebApplication app)
    {
        // Not rate limited: nothing should stand between a user and signing out.
        var open = app.MapGroup("").AllowAnonymous();
        open.MapPost(SamlSettings.LogoutPath, context => context.Service<SignOutFlow>().StartAsync(context));

        var limited = open.MapGroup("").RequireRateLimiting(RateLimits.ByAddress);
        limited.MapMethods(SamlSettings.SloPath, ["GET", "POST"], context =>
            context.Service<SignOutFlow>().ReceiveAsync(context)
        );
        limited
            .MapPost(SamlSettings.SoapSloPath, context => context.Service<SignOutFlow>().ReceiveBySoapAsync(context))
            .WithMetadata(new SkipStatusCodePagesAttribute());
    }
}
