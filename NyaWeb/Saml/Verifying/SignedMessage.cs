using System.Buffers;
using System.Xml;
using NyaWeb.Saml.Metadata;
using NyaWeb.Saml.Receiving;
using NyaWeb.Saml.Xml;

namespace NyaWeb.Saml.Verifying;

/// <summary>
/// A message whose signature has been verified with its IdP's keys. <see cref="Verify"/> is the only way to get one,
/// and a login or a logout can be made from nothing else.
/// </summary>
internal sealed class SignedMessage
{
    private SignedMessage(IdentityProvider sender, XmlElement root, XmlElement? assertion) =>
        (Sender, Root, Assertion) = (sender, root, assertion);

    public IdentityProvider Sender { get; }

    /// <summary>In a login response this envelope may be unsigned; only <see cref="Assertion"/> is sure to be covered.</summary>
    public XmlElement Root { get; }

    public XmlElement? Assertion { get; }

    public static SignedMessage Verify(
        ReceivedMessage message,
        IdentityProvider sender,
        string destination,
        ServiceKeys keys
    )
    {
        sender.RequireKeys();
        var root = message.Root;
        var isLogin = root.LocalName == "Response";

        // Profiles §4.1.4.2 and bindings §3.5.5.2 let only an unsigned login envelope leave these two out.
        var optional = isLogin && root.Child(Ns.Signature, "Signature") is null;
        SamlRefusalException.Unless(
            message.Issuer is { } issuer ? issuer == sender.EntityId : optional,
            RefusalCause.WrongIssuer,
            "The message's Issuer is not the expected IdP."
        );
        SamlRefusalException.Unless(
            root.Attribute("Destination") is { } to ? to == destination : optional,
            RefusalCause.WrongRecipient,
            $"Destination is not {destination}."
        );

        if (message.RawQuery is not null)
        {
            SamlRefusalException.Unless(!isLogin, RefusalCause.Malformed, "A login must come by POST.");
            RedirectSignature.Verify(message.RawQuery, message.Parameter, sender);
            return new(sender, root, null);
        }

        var isRootSigned = EnvelopedSignature.Verify(root, sender);
        SamlRefusalException.Unless(isRootSigned || isLogin, RefusalCause.BadSignature, "The message is not signed.");
        return new(sender, root, isLogin ? OpenAssertion(OnlyAssertionOf(root), isRootSigned, sender, keys) : null);
    }

    /// <summary>The assertion must be signed itself or lie in a signed envelope, and no signature that is there may be invalid.</summary>
    private static XmlElement OpenAssertion(
        XmlElement element,
        bool isRootSigned,
        IdentityProvider sender,
        ServiceKeys keys
    )
    {
        var encrypted = element.LocalName == "EncryptedAssertion" ? new EncryptedElement(element) : null;
        try
        {
            // It is put inside its container, whose namespace declarations its signature may cover.
            var assertion = encrypted is null
                ? element
                : (XmlElement)element.AppendChild(encrypted.Decrypt(keys, "Assertion"))!;
            SamlRefusalException.Unless(
                EnvelopedSignature.Verify(assertion, sender) || isRootSigned,
                RefusalCause.BadSignature,
                "Neither the response nor the assertion is signed."
            );
            return assertion;
        }
        catch (SamlRefusalException refusal) when (encrypted is not null)
        {
            // Told apart from a failed decryption, a bad signature would reveal that altered CBC data still parsed.
            throw EncryptedElement.Failure(refusal.Message);
        }
    }

    private static XmlElement OnlyAssertionOf(XmlElement response) =>
        response.Children().Where(child => child.LocalName is "Assertion" or "EncryptedAssertion").ToArray()
            is [{ NamespaceURI: Ns.Assertion } only]
            ? only
            : throw new SamlRefusalException(
                RefusalCause.Malformed,
                "The response does not hold exactly one assertion."
            );
}
