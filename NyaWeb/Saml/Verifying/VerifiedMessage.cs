using System.Xml;
using NyaWeb.Saml.Metadata;
using NyaWeb.Saml.Receiving;
using NyaWeb.Saml.Xml;
using static NyaWeb.Saml.SamlRefusalException;

namespace NyaWeb.Saml.Verifying;

/// <summary>
/// A message whose signature has been verified with its IdP's keys. <see cref="Verify"/> is the only way to get one,
/// and a login or a logout can be made from nothing else.
/// </summary>
internal sealed class VerifiedMessage
{
    private VerifiedMessage(IdentityProvider sender, XmlElement root, XmlElement? assertion = null)
    {
        Sender = sender;
        Root = root;
        Assertion = assertion;
    }

    public IdentityProvider Sender { get; }

    /// <summary>A login's envelope may be unsigned; only its <see cref="Assertion"/> is sure to be covered.</summary>
    public XmlElement Root { get; }

    public XmlElement? Assertion { get; }

    public static VerifiedMessage Verify(
        ReceivedMessage message,
        IdentityProvider sender,
        string destination,
        ServiceKeys keys
    )
    {
        sender.RequireKeys();
        var root = message.Root;
        var isLogin = root.LocalName == "Response";
        CheckAddressing(message, sender, destination, isLogin);

        if (message.RawQuery is not null)
        {
            RefuseUnless(!isLogin, RefusalCause.Malformed, "A login must come by POST.");
            RedirectSignature.Verify(message.RawQuery, message.Parameter, sender);
            return new VerifiedMessage(sender, root);
        }

        var isRootSigned = EnvelopedSignature.Verify(root, sender);
        if (!isLogin)
        {
            RefuseUnless(isRootSigned, RefusalCause.BadSignature, "The message is not signed.");
            return new VerifiedMessage(sender, root);
        }

        var assertionElement = OnlyAssertionOf(root);
        var assertion =
            assertionElement.LocalName == "EncryptedAssertion"
                ? DecryptAndVerify(assertionElement, isRootSigned, sender, keys)
                : VerifyAssertion(assertionElement, isRootSigned, sender);
        return new VerifiedMessage(sender, root, assertion);
    }

    private static void CheckAddressing(
        ReceivedMessage message,
        IdentityProvider sender,
        string destination,
        bool isLogin
    )
    {
        // Profiles §4.1.4.2 and bindings §3.5.5.2 let only an unsigned login envelope leave these two out.
        var mayOmit = isLogin && message.Root.Child(Ns.Signature, "Signature") is null;
        if (message.Issuer is not null || !mayOmit)
        {
            Expect(sender.EntityId, [message.Issuer], RefusalCause.WrongIssuer, "The message's Issuer");
        }

        // No browser comes between by SOAP, so that binding does not ask for a Destination.
        var addressedTo = message.Root.Attribute("Destination");
        if (addressedTo is not null || !(mayOmit || message.IsBySoap))
        {
            Expect(destination, [addressedTo], RefusalCause.WrongRecipient, "Destination");
        }
    }

    private static XmlElement OnlyAssertionOf(XmlElement response)
    {
        var assertions = response
            .Children()
            .Where(child => child.LocalName is "Assertion" or "EncryptedAssertion")
            .ToList();
        var isExactlyOne = assertions.Count == 1 && assertions[0].NamespaceURI == Ns.Assertion;
        RefuseUnless(isExactlyOne, RefusalCause.Malformed, "The response does not hold exactly one assertion.");
        return assertions[0];
    }

    private static XmlElement DecryptAndVerify(
        XmlElement container,
        bool isRootSigned,
        IdentityProvider sender,
        ServiceKeys keys
    )
    {
        var encrypted = new EncryptedElement(container);
        try
        {
            // It is put inside its container, whose namespace declarations its signature may cover.
            var assertion = encrypted.Decrypt(keys, "Assertion");
            container.AppendChild(assertion);
            return VerifyAssertion(assertion, isRootSigned, sender);
        }
        catch (SamlRefusalException refusal)
        {
            // Reported as a failed decryption. A separate error would tell an attacker that altered CBC data still
            // parsed.
            throw EncryptedElement.Failure(refusal.Message);
        }
    }

    /// <summary>It must be signed itself or lie in a signed envelope. A signature that is there must be valid.</summary>
    private static XmlElement VerifyAssertion(XmlElement assertion, bool isRootSigned, IdentityProvider sender)
    {
        var isSigned = EnvelopedSignature.Verify(assertion, sender);
        RefuseUnless(
            isSigned || isRootSigned,
            RefusalCause.BadSignature,
            "Neither the response nor the assertion is signed."
        );
        return assertion;
    }
}
