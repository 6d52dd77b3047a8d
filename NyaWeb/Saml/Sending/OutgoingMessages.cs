using System.Text;
using ITfoxtec.Identity.Saml2;
using ITfoxtec.Identity.Saml2.Schemas;
using Microsoft.IdentityModel.Tokens.Saml2;
using NyaWeb.Saml.Metadata;
using NyaWeb.Saml.Validating;
using NyaWeb.Saml.Xml;

namespace NyaWeb.Saml.Sending;

/// <summary>Builds, signs and binds the messages that we send.</summary>
internal sealed class OutgoingMessages(SamlSettings settings, ServiceKeys keys, TimeProvider time)
{
    /// <summary>saml2int SDP-SP02 to SP07. RelayState is the request's id; the return address stays with us.</summary>
    public OutgoingMessage LoginRequest(IdentityProvider idp, string id) =>
        Bind(
            new Saml2AuthnRequest(Configuration(sign: idp.WantsSignedRequests))
            {
                IdAsString = id,
                AssertionConsumerServiceUrl = new(settings.AcsUrl),
                ProtocolBinding = new(Ns.PostBinding),
                RequestedAuthnContext = settings.RequireMfa
                    ? new() { Comparison = AuthnContextComparisonTypes.Exact, AuthnContextClassRef = [Assurance.Mfa] }
                    : null,
            },
            idp.LoginUrl,
            byPost: false,
            relayState: id
        );

    public OutgoingMessage LogoutRequest(LogoutService service, string id, NameId nameId, string? sessionIndex) =>
        Bind(
            new Saml2LogoutRequest(Configuration(sign: true))
            {
                IdAsString = id,
                NotOnOrAfter = time.GetUtcNow().AddMinutes(5),
                SessionIndex = sessionIndex,
                NameId = new Saml2NameIdentifier(
                    nameId.Value,
                    Uri.TryCreate(nameId.Format, UriKind.Absolute, out var format) ? format : null
                )
                {
                    NameQualifier = nameId.NameQualifier,
                    SPNameQualifier = nameId.SpNameQualifier,
                },
            },
            service.Url,
            service.ByPost,
            relayState: null
        );

    public OutgoingMessage LogoutResponse(LogoutService service, string inResponseTo, string? relayState) =>
        Bind(
            new Saml2LogoutResponse(Configuration(sign: true))
            {
                InResponseToAsString = inResponseTo,
                Status = Saml2StatusCodes.Success,
            },
            service.ResponseUrl,
            service.ByPost,
            relayState
        );

    private OutgoingMessage Bind(Saml2Request message, string url, bool byPost, string? relayState)
    {
        message.Destination = new(url);
        message.IssueInstant = time.GetUtcNow();
        var response = message as Saml2Response;
        if (!byPost)
        {
            var redirect = new Saml2RedirectBinding { RelayState = relayState };
            return new(
                (response is null ? redirect.Bind(message) : redirect.Bind(response)).RedirectLocation.AbsoluteUri,
                null
            );
        }

        var post = response is null ? new Saml2PostBinding().Bind(message) : new Saml2PostBinding().Bind(response);
        Dictionary<string, string> fields = new()
        {
            [response is null ? "SAMLRequest" : "SAMLResponse"] = Convert.ToBase64String(
                Encoding.UTF8.GetBytes(post.XmlDocument.OuterXml)
            ),
        };
        if (relayState is not null)
        {
            fields["RelayState"] = relayState;
        }

        return new(url, fields);
    }

    private Saml2Configuration Configuration(bool sign) =>
        new()
        {
            Issuer = settings.EntityId,
            SignAuthnRequest = sign,
            SigningCertificate = sign ? keys.Signing : null,
            SignatureAlgorithm = keys.SignatureAlgorithm,
        };
}
