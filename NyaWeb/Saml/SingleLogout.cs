using System.Xml;
using NyaWeb.Saml.Metadata;
using NyaWeb.Saml.Pending;
using NyaWeb.Saml.Receiving;
using NyaWeb.Saml.Sending;
using NyaWeb.Saml.Validating;
using NyaWeb.Saml.Verifying;
using NyaWeb.Saml.Xml;
using NyaWeb.Storage;
using static NyaWeb.Saml.SamlRefusalException;

namespace NyaWeb.Saml;

/// <summary>The Single Logout profile, in both directions. It needs no cookie: a logout may arrive in a frame.</summary>
internal sealed partial class SingleLogout(
    SamlSettings settings,
    ServiceKeys keys,
    Federation federation,
    OutgoingMessages outgoing,
    PendingRequests pending,
    ReplayRecord replays,
    RecentLogouts recent,
    TimeProvider time,
    ILogger<SingleLogout> log
)
{
    private static readonly TimeSpan MaxAge = TimeSpan.FromMinutes(5);

    /// <summary>Returns null when the IdP cannot be asked.</summary>
    public async Task<OutgoingMessage?> StartAsync(IdpSession session)
    {
        var idp = await federation.FindAsync(session.EntityId);
        if (idp?.Logout is null || session.NameId is null)
        {
            return null;
        }

        var request = new PendingRequest(RequestKind.Logout, idp.EntityId, "", new Dictionary<string, string?>());
        try
        {
            var id = await pending.AddAsync(request);
            return outgoing.LogoutRequest(idp.Logout, id, session.NameId, session.SessionIndex);
        }
        catch (StoreUnavailableException e)
        {
            LogIdpNotAsked(e.Message);
            return null;
        }
    }

    /// <summary>Reads the answer to our request, and tells whether the IdP ended everything.</summary>
    public async Task<bool> FinishAsync(ReceivedMessage message)
    {
        RefuseUnless(
            message.Root.LocalName == "LogoutResponse",
            RefusalCause.Malformed,
            "The message is not a LogoutResponse."
        );
        var id = message.Root.Attribute("InResponseTo") ?? "";
        var request = await pending.FindAsync(id, RequestKind.Logout);
        RefuseUnless(request is not null, RefusalCause.NoPendingRequest, "The response answers no pending request.");
        var response = await VerifyAsync(message, request.EntityId);
        RefuseUnless(await pending.UseAsync(id), RefusalCause.Replayed, "The request has been answered already.");
        var status = SamlStatus.Of(response.Root);
        return status.IsSuccess && status.SubCode != "PartialLogout";
    }

    public async Task<LogoutDemand> ReceiveAsync(ReceivedMessage message)
    {
        var id = message.Root.GetAttribute("ID");
        var isRequest = message.Root.LocalName == "LogoutRequest" && IsXmlId(id);
        RefuseUnless(
            isRequest && message.Issuer is not null,
            RefusalCause.Malformed,
            "The message is not a LogoutRequest with ID and Issuer."
        );

        var request = await VerifyAsync(message, message.Issuer);
        var nameId = NameId.In(request.Root, keys);
        RefuseUnless(nameId is not null, RefusalCause.Malformed, "The request names nobody.");

        var idp = request.Sender;
        List<string> indexes = [.. request.Root.Children(Ns.Protocol, "SessionIndex").Select(index => index.Text())];
        var issued = request.Root.Time("IssueInstant")!.Value;
        var expires = request.Root.Time("NotOnOrAfter") ?? issued + MaxAge;
        await RecordAsync(idp.EntityId, id, nameId, new RecentLogout(indexes, issued, expires, time.GetUtcNow()));
        return new LogoutDemand(idp.EntityId, nameId, indexes, AnswerTo(message, id, idp));
    }

    /// <summary>
    /// A logout must end sessions even when the store is too full to record it. That is safe, because a full store
    /// accepts no login either.
    /// </summary>
    private async Task RecordAsync(string entityId, string id, NameId nameId, RecentLogout logout)
    {
        try
        {
            var isFirstUse = await replays.IsFirstUseAsync(entityId, id, logout.Received + MaxAge + SamlTime.Skew);
            RefuseUnless(isFirstUse, RefusalCause.Replayed, "The request has been used before.");
            await recent.AddAsync(entityId, nameId, logout);
        }
        catch (StoreUnavailableException e)
        {
            LogNotRecorded(e.Message);
        }
    }

    private IResult? AnswerTo(ReceivedMessage message, string id, IdentityProvider idp)
    {
        if (message.IsBySoap)
        {
            return outgoing.SoapLogoutResponse(id);
        }

        return idp.Logout is null ? null : outgoing.LogoutResponse(idp.Logout, id, message.RelayState);
    }

    private async Task<VerifiedMessage> VerifyAsync(ReceivedMessage message, string entityId)
    {
        var idp = await federation.RequireAsync(entityId);
        var signed = VerifiedMessage.Verify(
            message,
            idp,
            message.IsBySoap ? settings.SoapSloUrl : settings.SloUrl,
            keys
        );

        var now = time.GetUtcNow();
        var issued = signed.Root.Time("IssueInstant");
        var isRecent = issued > now - MaxAge - SamlTime.Skew;
        RefuseUnless(
            isRecent,
            RefusalCause.OutsideValidity,
            $"The logout message's IssueInstant is {Quote($"{issued:u}")}, and the time here is {now:u}."
        );
        SamlTime.Require("The logout message", issued, signed.Root.Time("NotOnOrAfter"), now);
        return signed;
    }

    private static bool IsXmlId(string id) =>
        id != "" && XmlConvert.IsStartNCNameChar(id[0]) && id.All(XmlConvert.IsNCNameChar);

    [LoggerMessage(LogLevel.Warning, "The IdP is not asked to sign the user out. {Problem}")]
    private partial void LogIdpNotAsked(string problem);

    [LoggerMessage(
        LogLevel.Warning,
        "A logout request could not be recorded. Its sessions are ended anyway. {Problem}"
    )]
    private partial void LogNotRecorded(string problem);
}
