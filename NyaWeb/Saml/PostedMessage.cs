using System.ServiceModel.Security;
using System.Xml;
using ITfoxtec.Identity.Saml2;
using NyaWeb.Saml.Metadata;
using LibraryRequest = ITfoxtec.Identity.Saml2.Http.HttpRequest;

namespace NyaWeb.Saml;

/// <summary>
/// Has the library verify a posted message, through <c>Unbind</c>. This is the one place that makes the library's
/// request type, as its companion package MvcCore would. The class derives from the plain response because the
/// library's own assertion reader lacks checks that we need and fails on valid input; see <see cref="VerifiedLogin"/>.
/// </summary>
internal sealed class PostedMessage : Saml2Response
{
    // The library insists on parsing the field itself. It gets this, and then the document that we have screened.
    private static readonly string Placeholder = Convert.ToBase64String("<screened/>"u8);

    private readonly XmlElement _root;
    private readonly Func<XmlElement?> _openAssertion;
    private XmlElement? _assertion;

    private PostedMessage(Saml2Configuration configuration, XmlElement root, Func<XmlElement?> openAssertion)
        : base(configuration) => (_root, _openAssertion) = (root, openAssertion);

    public override string ElementName => _root.LocalName;

    /// <summary>Demands a valid signature on the root or the assertion, and no invalid one. Returns the assertion, decrypted.</summary>
    public static XmlElement? Unbind(XmlElement root, XmlElement? assertion, IdentityProvider sender, ServiceKeys keys)
    {
        var encrypted = assertion?.LocalName == "EncryptedAssertion" ? new EncryptedElement(assertion) : null;
        var message = new PostedMessage(ConfigurationFor(sender), root, () =>
        {
            if (encrypted is null)
            {
                return assertion;
            }

            // It stays inside its container, whose namespace declarations its signature may cover.
            return (XmlElement)assertion!.AppendChild(encrypted.Decrypt(keys, "Assertion"))!;
        });

        try
        {
            new Saml2PostBinding().Unbind(new LibraryRequest { Method = "POST", Form = new() { ["SAMLResponse"] = Placeholder } }, message);
            return message._assertion;
        }
        catch (Exception e) when (encrypted is not null || e is not SamlRefusalException)
        {
            // Told apart from a failed decryption, a bad signature would reveal that altered CBC data still parsed.
            var detail = e is SamlRefusalException ? e.Message : $"No valid signature by a key in the IdP's metadata ({e.GetType().Name}).";
            throw encrypted is null ? new SamlRefusalException(RefusalCause.BadSignature, detail) : EncryptedElement.Failure(detail);
        }
    }

    public override XmlDocument ToXml() => _root.OwnerDocument;

    protected override void ValidateProtocol() => XmlDocument = _root.OwnerDocument;

    /// <summary>Runs between the checks of the root's signature and the assertion's.</summary>
    protected override void DecryptMessage()
    {
        _assertion = _openAssertion();
        if (_assertion is not null)
        {
            SignaturePolicy.DropKeyInfo(SignaturePolicy.Check(_assertion));
        }
    }

    protected override XmlElement? GetAssertionElement() => _assertion;

    // Callers have checked the element's name, and read the status with its second level.
    protected override void ValidateElementName()
    {
    }

    protected override void ValidateStatus()
    {
    }

    private static Saml2Configuration ConfigurationFor(IdentityProvider sender) => new()
    {
        SignatureValidationCertificates = [.. sender.SigningKeys],
        SignatureValidationAlgorithms = [.. Algorithms.Signatures],
        XmlCanonicalizationValidationMethods = [.. SignaturePolicy.ExclusiveTransforms],
        CertificateValidationMode = X509CertificateValidationMode.None,
    };
}
