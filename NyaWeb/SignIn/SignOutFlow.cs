using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authentication;
using NyaWeb.Audit;
using NyaWeb.Audit.Events;
using NyaWeb.Saml;
using NyaWeb.Saml.Receiving;

namespace NyaWeb.SignIn;

/// <summary>Ends sessions, at the user's wish or the IdP's. Our own session always ends first (saml2int SDP-SP24 to SP35).</summary>
internal sealed partial class SignOutFlow(
    SingleLogout logout,
    PostponedAnswers postponed,
    SessionStore sessions,
    IAntiforgery antiforgery,
    AuditLog audit,
    ILogger<SignOutFlow> log
)
{
    public const string Everywhere = "everywhere";
    public const string Idle = "idle";
    private const string HereOnly = "here";
    private const string Resume = "resume";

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
        audit.WriteIfPossible(session.AsActor(), new SignedOut());
        var properties = new AuthenticationProperties { RedirectUri = Page(HereOnly) };
        properties.SetParameter(SamlHandler.Target, session.Idp);
        await context.SignOutAsync(SamlHandler.Name, properties);
    }

    public async Task ReceiveAsync(HttpContext context)
    {
        if (context.Request.Query[Resume] is [{ } token])
        {
            var (entityId, answer) = await postponed.OpenAsync(token);
            await AnswerAsync(context, entityId, answer);
            return;
        }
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
            // The answer is still Success, since the user has no session left.
            LogNoSessionMatched(demand.EntityId);
        }

        foreach (var session in ended)
        {
            AuditEndByIdp(session);
        }

        // A post from another site comes without the session's cookie, but a GET that follows it has it.
        if (context.Request.IsCrossSitePost())
        {
            context.Response.StatusCode = StatusCodes.Status303SeeOther;
            context.Response.Headers.Location =
                $"{SamlSettings.SloPath}?{Resume}={postponed.Seal(message, demand.EntityId)}";
            return;
        }

        await AnswerAsync(context, demand.EntityId, demand.Answer);
    }

    /// <summary>
    /// Also ends this browser's own session with that IdP, whomever the request named. The IdP will tell the user that
    /// they are signed out.
    /// </summary>
    private async Task AnswerAsync(HttpContext context, string entityId, IResult? answer)
    {
        if (
            context.User.SignedIn() is { } live
            && live.Session.Idp.EntityId == entityId
            && await sessions.EndAsync(live.Id)
        )
        {
            AuditEndByIdp(live.Session);
        }

        await (answer ?? Results.Redirect(Page(HereOnly))).ExecuteAsync(context);
    }

    private void AuditEndByIdp(Session session) =>
        audit.WriteIfPossible(session.AsActor(), SignedOut.ByIdentityProvider);

    private static string Page(string result) => $"/signed-out?result={result}";

    [LoggerMessage(
        LogLevel.Information,
        "A logout from {IdentityProvider} matched no session: it had ended, or had another NameID or SessionIndex"
    )]
    private partial void LogNoSessionMatched(string identityProvider);
}
