using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authentication;
using NyaWeb.Audit;
using NyaWeb.Saml;
using NyaWeb.Saml.Receiving;
using NyaWeb.Web;

namespace NyaWeb.SignIn;

/// <summary>Ends sessions, at the user's wish or the IdP's. Our own session always ends first (saml2int SDP-SP24 to SP35).</summary>
internal sealed class SignOutFlow(SingleLogout logout, SessionStore sessions, IAntiforgery antiforgery, AuditLog audit)
{
    public const string Everywhere = "everywhere";
    public const string Idle = "idle";
    private const string HereOnly = "here";

    public async Task StartAsync(HttpContext context)
    {
        if (context.User.SignedIn()?.Session is not { } session)
        {
            context.Response.Redirect(Page(HereOnly));
            return;
        }

        if (!await antiforgery.IsRequestValidAsync(context))
        {
            context.Response.StatusCode = StatusCodes.Status400BadRequest;
            return;
        }

        await context.SignOutAsync();
        audit.Write("sign-out", session);
        var properties = new AuthenticationProperties { RedirectUri = Page(HereOnly) };
        properties.SetParameter(SamlHandler.Target, session.Idp);
        await context.SignOutAsync(SamlHandler.Name, properties);
    }

    public async Task ReceiveAsync(HttpContext context)
    {
        var message = await ReceivedMessage.ReadAsync(context.Request);
        if (message.Parameter == "SAMLResponse")
        {
            context.Response.Redirect(Page(await logout.FinishAsync(message) ? Everywhere : HereOnly));
            return;
        }

        var demand = await logout.ReceiveAsync(message);
        foreach (var session in await sessions.EndAsync(demand))
        {
            audit.Write("sign-out", session, new { By = "identity-provider" });
        }

        await (demand.Answer ?? Results.Redirect(Page(HereOnly))).ExecuteAsync(context);
    }

    private static string Page(string result) => $"/signed-out?result={result}";
}

internal static class SignOutRoutes
{
    public static void MapSignOut(this WebApplication app)
    {
        // Not rate limited: nothing should stand between a user and signing out.
        app.MapPost(SamlSettings.LogoutPath, context =>
                context.RequestServices.GetRequiredService<SignOutFlow>().StartAsync(context)
            )
            .AllowAnonymous();
        app.MapMethods(SamlSettings.SloPath, ["GET", "POST"], context =>
                context.RequestServices.GetRequiredService<SignOutFlow>().ReceiveAsync(context)
            )
            .AllowAnonymous()
            .RequireRateLimiting(RateLimits.ByAddress);
    }
}
