using Microsoft.AspNetCore.DataProtection;
using NyaWeb.Saml.Metadata;
using NyaWeb.Saml.Receiving;
using NyaWeb.Saml.Sending;
using NyaWeb.Storage;

namespace NyaWeb.Saml;

/// <summary>
/// Encodes the answer to a logout request in a URL, while the browser makes a GET that brings its cookies. Nothing is
/// stored, so this works even when the store is full.
/// </summary>
internal sealed class PostponedAnswers(
    IDataProtectionProvider protection,
    Federation federation,
    OutgoingMessages outgoing,
    TimeProvider time
)
{
    private static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(1);

    private readonly IDataProtector _protector = protection.CreateProtector("NyaWeb.LogoutAnswer");

    public string Seal(ReceivedMessage request, string entityId)
    {
        var content = new Content(
            entityId,
            request.Root.GetAttribute("ID"),
            request.RelayState,
            time.GetUtcNow() + Lifetime
        );
        return _protector.Seal(content);
    }

    /// <returns>The answer is null if the IdP has nowhere to take one.</returns>
    public async Task<(string EntityId, IResult? Answer)> OpenAsync(string token)
    {
        var content = _protector.Open<Content>(token);
        SamlRefusalException.RefuseUnless(
            content?.Expires > time.GetUtcNow(),
            RefusalCause.NoPendingRequest,
            "The logout is too old to answer."
        );

        var service = (await federation.FindAsync(content!.EntityId))?.Logout;
        return (
            content.EntityId,
            service is null ? null : outgoing.LogoutResponse(service, content.RequestId, content.RelayState)
        );
    }

    private sealed record Content(string EntityId, string RequestId, string? RelayState, DateTimeOffset Expires);
}
