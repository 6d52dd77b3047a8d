using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authentication;
using NyaWeb.Audit;
using NyaWeb.Saml;
using NyaWeb.Saml.Receiving;

namespace NyaWeb.SignIn;

/// <summary>Ends sessions, at the user's wish or the IdP's. Our own session always ends first (saml2int SDP-SP24 to SP35).</summary>
internal sealed class SignOutFlow(
    SingleLogout logout,
    SessionStore sessions,
    IAntiforgery antiforgery,
    AuditLog audit,
    Serilog.ILogger log
)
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
        audit.WriteIfPossible("sign-out", session.AsActor());
        var properties = new AuthenticationProperties { RedirectUri = Page(HereOnly) };
        properties.SetParameter(SamlHandler.Target, session.Idp);
        await context.SignOutAsync(SamlHandler.Name, properties);
    }

    public async Task ReceiveAsync(HttpContext context)
    {
        var message = await ReceivedMessage.ReadAsync(context.Request);
        if (message.IsResponse)
        {
            var hasIdpEndedAll = await logout.FinishAsync(message);
            context.Response.Redirect(Page(hasIdpEndedAll ? Everywhere : HereOnly));
            return;
        }

        await ObeyAsync(context, message);
    }

    public async Task ReceiveBySoapAsync(HttpContext context) =>
        await ObeyAsync(context, await ReceivedMessage.ReadSoapAsync(context.Request));

    private async Task ObeyAsync(HttpContext context, ReceivedMessage message)
    {
        var demand = await logout.ReceiveAsync(message);
        var ended = await sessions.EndAsync(demand);
        if (ended.Count == 0)
        {
            // It is answered with success all the same, as nothing of the user's is left.
            log.Information(
                "A logout from {IdentityProvider} matched no session: it had ended, or had another NameID or SessionIndex",
                demand.EntityId
            );
        }

        foreach (var session in ended)
        {
            audit.WriteIfPossible("sign-out", session.AsActor(), new { By = "identity-provider" });
        }

        var answer = demand.Answer ?? Results.Redirect(Page(HereOnly));
        await answer.ExecuteAsync(context);
    }

    private static string Page(string result) => $"/signed-out?result={result}";
}
