using System.Xml;
using NyaWeb.Saml.Metadata;

namespace NyaWeb.Saml;

/// <summary>
/// A message whose signature has been verified with its IdP's keys. <see cref="Verify"/> is the only way to get one,
/// and a login or a logout can be made from nothing else.
/// </summary>
internal sealed class SignedMessage
{
    private SignedMessage(IdentityProvider sender, XmlElement root, XmlElement? assertion) => (Sender, Root, Assertion) = (sender, root, assertion);

    public IdentityProvider Sender { get; }

    /// <summary>In a login response this envelope may be unsigned; only <see cref="Assertion"/> is sure to be covered.</summary>
    public XmlElement Root { get; }

    public XmlElement? Assertion { get; }

    public static SignedMessage Verify(ReceivedMessage message, IdentityProvider sender, string destination, ServiceKeys keys)
    {
        sender.RequireKeys();
        var root = message.Root;
        var isLogin = root.LocalName == "Response";
        var signature = SignaturePolicy.Check(root);

        // Profiles §4.1.4.2 and bindings §3.5.5.2 let only an unsigned login envelope leave these two out.
        var optional = isLogin && signature is null;
        SamlRefusalException.Unless(message.Issuer is { } issuer ? issuer == sender.EntityId : optional, RefusalCause.WrongIssuer, "The message's Issuer is not the expected IdP.");
        SamlRefusalException.Unless(root.Attribute("Destination") is { } to ? to == destination : optional, RefusalCause.WrongRecipient, $"Destination is not {destination}.");

        if (message.RawQuery is not null)
        {
            SamlRefusalException.Unless(!isLogin, RefusalCause.Malformed, "A login must come by POST.");
            RedirectSignature.Verify(message.RawQuery, message.Parameter, sender);
            return new(sender, root, null);
        }

        SignaturePolicy.DropKeyInfo(signature);
        return new(sender, root, PostedMessage.Unbind(root, isLogin ? OnlyAssertionOf(root) : null, sender, keys));
    }

    private static XmlElement OnlyAssertionOf(XmlElement response) =>
        response.Children().Where(child => child.LocalName is "Assertion" or "EncryptedAssertion").ToArray() is [{ NamespaceURI: Ns.Assertion } only]
            ? only
            : throw new SamlRefusalException(RefusalCause.Malformed, "The response does not hold exactly one assertion.");
}
