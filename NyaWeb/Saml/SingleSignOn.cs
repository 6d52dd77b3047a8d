using System.Globalization;
using NyaWeb.Saml.Metadata;
using NyaWeb.Saml.Pending;
using NyaWeb.Saml.Receiving;
using NyaWeb.Saml.Sending;
using NyaWeb.Saml.Validating;
using NyaWeb.Saml.Verifying;
using NyaWeb.Saml.Xml;
using static NyaWeb.Saml.SamlRefusalException;

namespace NyaWeb.Saml;

/// <summary>The Web Browser SSO profile, for logins that we started. The cheap checks come first.</summary>
internal sealed class SingleSignOn(
    SamlSettings settings,
    ServiceKeys keys,
    Federation federation,
    OutgoingMessages outgoing,
    BrowserBinding browser,
    PendingRequests pending,
    ReplayRecord replays,
    TimeProvider time
)
{
    /// <summary>An item that makes the IdP authenticate the user again, even if it has a session.</summary>
    public const string Forced = "forced";

    private const string Language = "lang";

    /// <param name="items">What the caller wants back when the login is finished.</param>
    public async Task<OutgoingMessage> StartAsync(
        HttpContext context,
        string entityId,
        IDictionary<string, string?> items
    )
    {
        var idp = await federation.RequireAsync(entityId);
        idp.RequireKeys();
        items[Language] = CultureInfo.CurrentUICulture.TwoLetterISOLanguageName;
        var mark = browser.Mark(context, PendingRequests.Lifetime);
        var id = await pending.AddAsync(new PendingRequest(RequestKind.Login, idp.EntityId, mark, items));
        return outgoing.LoginRequest(idp, id, isForced: items.ContainsKey(Forced));
    }

    public async Task<(ValidatedLogin Login, PendingRequest Request)> FinishAsync(HttpContext context)
    {
        RefuseUnless(
            HttpMethods.IsPost(context.Request.Method),
            RefusalCause.NoPendingRequest,
            context.Request.Query.ContainsKey("SAMLResponse")
                ? "A login must come by POST."
                : "The address was opened without a response, as from a bookmark."
        );
        var message = await ReceivedMessage.ReadAsync(context.Request);
        var isLogin = message.IsResponse && message.Root.LocalName == "Response";
        RefuseUnless(isLogin, RefusalCause.Malformed, "The message is not a Response.");

        // This id is not verified yet, and only selects which IdP's keys to use. ValidatedLogin compares it with the
        // signed assertion.
        var id = message.Root.Attribute("InResponseTo") ?? message.RelayState ?? "";
        var request = await pending.FindAsync(id, RequestKind.Login);
        RefuseUnless(
            request is not null,
            RefusalCause.NoPendingRequest,
            message.Root.Attribute("InResponseTo") is null
                ? "The response is unsolicited: it has no InResponseTo. A login must be started at NyaWeb, not at the IdP."
                : "The response answers no pending request."
        );

        // The language's cookie does not come with a post from the IdP's site.
        context.Features.Set(new LoginLanguage(request.Properties().GetString(Language)));
        if (!browser.HasMark(context, request.Browser))
        {
            throw new SamlRefusalException(RefusalCause.OtherBrowser, "The login's cookie did not arrive.")
            {
                ReturnUrl = request.Properties().RedirectUri,
            };
        }

        IdentityProvider? idp = null;
        try
        {
            idp = await federation.RequireAsync(request.EntityId);
            return (await AcceptAsync(message, id, request, idp), request);
        }
        catch (SamlRefusalException refusal)
        {
            refusal.IdentityProvider = idp;
            refusal.RequestId = id;
            refusal.ReturnUrl = request.Properties().RedirectUri;
            throw;
        }
    }

    private async Task<ValidatedLogin> AcceptAsync(
        ReceivedMessage message,
        string requestId,
        PendingRequest request,
        IdentityProvider idp
    )
    {
        RefuseErrorStatus(SamlStatus.Of(message.Root));
        var signed = VerifiedMessage.Verify(message, idp, settings.AcsUrl, keys);
        var login = new ValidatedLogin(signed, requestId, settings, keys, time.GetUtcNow());

        // Used up only now, so that a forged response cannot spoil the real one.
        var isFirstAnswer = await pending.UseAsync(requestId);
        RefuseUnless(isFirstAnswer, RefusalCause.Replayed, "The request has been answered already.");

        var isFirstUse = await replays.IsFirstUseAsync(idp.EntityId, login.AssertionId, login.UsableUntil);
        RefuseUnless(isFirstUse, RefusalCause.Replayed, "The assertion has been used before.");

        // The request may be unsigned, so anyone could have taken ForceAuthn out of it.
        RefuseUnless(
            !request.Items.ContainsKey(Forced) || login.Authenticated >= request.Started - SamlTime.Skew,
            RefusalCause.NotAuthenticatedAgain,
            $"ForceAuthn was asked for at {request.Started:u}, but the AuthnInstant is {login.Authenticated:u}."
        );
        Assurance.Check(login, settings);
        return login;
    }

    /// <summary>
    /// An error status grants nothing, and answers this browser's own request. So it is shown even if it is unsigned.
    /// </summary>
    private void RefuseErrorStatus(SamlStatus status)
    {
        if (status.IsSuccess)
        {
            return;
        }

        var lacksMfa = settings.RequireMfa && status.SubCode == "NoAuthnContext";
        var cause = lacksMfa ? RefusalCause.MfaRequired : RefusalCause.IdentityProviderError;
        throw new SamlRefusalException(cause, $"The IdP answered {status.Code} {status.SubCode}.") { Status = status };
    }
}
