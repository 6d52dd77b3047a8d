using System.Text;
using System.Xml;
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
    public OutgoingMessage LoginRequest(IdentityProvider idp, string id, bool isForced)
    {
        var request = new AmendedAuthnRequest(Configuration(sign: idp.WantsSignedRequests), root =>
            Address(root, idp.Login)
        )
        {
            IdAsString = id,
            AssertionConsumerServiceUrl = new Uri(settings.AcsUrl),
            ForceAuthn = isForced ? true : null,
            ProtocolBinding = new Uri(Ns.PostBinding),
        };
        if (settings.RequireMfa)
        {
            request.RequestedAuthnContext = new RequestedAuthnContext
            {
                Comparison = AuthnContextComparisonTypes.Exact,
                AuthnContextClassRef = [Assurance.Mfa],
            };
        }

        return Bind(request, idp.Login, relayState: id) with
        {
            IsLogin = true,
        };
    }

    public OutgoingMessage LogoutRequest(LogoutService service, string id, NameId nameId, string? sessionIndex)
    {
        void Amend(XmlElement root)
        {
            Address(root, service.Requests);
            nameId.WriteTo(root.Child(Ns.Assertion, "NameID")!);
        }

        var request = new AmendedLogoutRequest(Configuration(sign: true), Amend)
        {
            IdAsString = id,
            NotOnOrAfter = time.GetUtcNow().AddMinutes(5),
            SessionIndex = sessionIndex,
            NameId = new Saml2NameIdentifier(nameId.Value),
        };
        return Bind(request, service.Requests, relayState: null);
    }

    public OutgoingMessage LogoutResponse(LogoutService service, string inResponseTo, string? relayState)
    {
        var response = Success(inResponseTo, root => Address(root, service.Responses));
        return Bind(response, service.Responses, relayState);
    }

    /// <summary>It goes back on the request's own connection, so it has no <c>Destination</c>.</summary>
    public IResult SoapLogoutResponse(string inResponseTo)
    {
        var response = Success(inResponseTo, root => root.RemoveAttribute("Destination"));

        // The POST binding is the library's way to sign within the XML, and it wants an address for its form.
        response.Destination = settings.Origin.Url;
        return Soap.Answer(new Saml2PostBinding().Bind(response).XmlDocument.DocumentElement!.OuterXml);
    }

    private AmendedLogoutResponse Success(string inResponseTo, Action<XmlElement> amend) =>
        new(Configuration(sign: true), amend)
        {
            InResponseToAsString = inResponseTo,
            Status = Saml2StatusCodes.Success,
            IssueInstant = time.GetUtcNow(),
        };

    private OutgoingMessage Bind(Saml2Request message, IdpEndpoint endpoint, string? relayState)
    {
        message.Destination = new Uri(endpoint.Url);
        message.IssueInstant = time.GetUtcNow();
        return endpoint.ByPost ? ByPost(message, endpoint, relayState) : ByRedirect(message, relayState);
    }

    private static OutgoingMessage ByRedirect(Saml2Request message, string? relayState)
    {
        var binding = new Saml2RedirectBinding { RelayState = relayState };
        var bound = message is Saml2Response response ? binding.Bind(response) : binding.Bind(message);
        return new OutgoingMessage(bound.RedirectLocation.AbsoluteUri, Fields: null);
    }

    private static OutgoingMessage ByPost(Saml2Request message, IdpEndpoint endpoint, string? relayState)
    {
        var binding = new Saml2PostBinding();
        var bound = message is Saml2Response response ? binding.Bind(response) : binding.Bind(message);
        var name = message is Saml2Response ? "SAMLResponse" : "SAMLRequest";
        var fields = new Dictionary<string, string>
        {
            [name] = Convert.ToBase64String(Encoding.UTF8.GetBytes(bound.XmlDocument.OuterXml)),
        };
        if (relayState is not null)
        {
            fields["RelayState"] = relayState;
        }

        return new OutgoingMessage(endpoint.Url, fields);
    }

    private static void Address(XmlElement root, IdpEndpoint endpoint) =>
        root.SetAttribute("Destination", endpoint.Location);

    private Saml2Configuration Configuration(bool sign) =>
        new()
        {
            Issuer = settings.EntityId,
            SignAuthnRequest = sign,
            SigningCertificate = sign ? keys.Signing : null,
            SignatureAlgorithm = keys.SignatureAlgorithm,
        };
}
