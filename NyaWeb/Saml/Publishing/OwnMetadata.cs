using System.Security.Cryptography.X509Certificates;
using System.Xml.Linq;
using NyaWeb.Saml.Cryptography;
using NyaWeb.Saml.Validating;
using NyaWeb.Saml.Xml;
using NyaWeb.Settings;

namespace NyaWeb.Saml.Publishing;

/// <summary>Our metadata, as saml2int and SWAMID want it. <see cref="SwamidRules"/> has what depends on settings.</summary>
internal sealed class OwnMetadata(SamlSettings settings, ServiceKeys keys, OperatorSettings operatorSettings)
{
    public const string ContentType = "application/samlmetadata+xml";
    private const string UriFormat = "urn:oasis:names:tc:SAML:2.0:attrname-format:uri";

    private static readonly XNamespace Md = Ns.Metadata;
    private static readonly XNamespace Ui = Ns.MetadataUi;
    private static readonly XNamespace Ds = Ns.Signature;
    private static readonly XNamespace Saml = Ns.Assertion;
    private static readonly XNamespace Attr = Ns.MetadataAttribute;
    private static readonly XNamespace Alg = "urn:oasis:names:tc:SAML:metadata:algsupport";
    private static readonly XNamespace Disco = "urn:oasis:names:tc:SAML:profiles:SSO:idp-discovery-protocol";
    private static readonly XNamespace Remd = "http://refeds.org/metadata";

    private static readonly (string Prefix, XNamespace Name)[] Namespaces =
    [
        ("md", Md),
        ("mdui", Ui),
        ("ds", Ds),
        ("saml", Saml),
        ("mdattr", Attr),
        ("alg", Alg),
        ("idpdisc", Disco),
        ("remd", Remd),
    ];

    public string Xml => field ??= $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{new XDocument(Entity())}\n";

    private XElement Entity() =>
        new(
            Md + "EntityDescriptor",
            Namespaces.Select(ns => new XAttribute(XNamespace.Xmlns + ns.Prefix, ns.Name)),
            new XAttribute("entityID", settings.EntityId),
            EntityExtensions(),
            Role(),
            Organization(),
            Contact("administrative", operatorSettings.AdministrativeEmail),
            Contact("technical", operatorSettings.TechnicalEmail),
            Contact("support", operatorSettings.SupportEmail),
            Contact(
                "other",
                operatorSettings.SecurityEmail,
                new XAttribute(Remd + "contactType", "http://refeds.org/metadata/contactType/security")
            )
        );

    private XElement EntityExtensions()
    {
        // The Code of Conduct (§5.2.1) wants one identifier named. An IdP's own staff must be recognisable in the audit log.
        var identifier = operatorSettings.EntityCategories.Contains(Refeds.CodeOfConductV2) ? "subject-id" : "any";
        string[] certifications = operatorSettings.Sirtfi ? [Refeds.Sirtfi, Refeds.Sirtfi2] : [];
        var attributes = new XElement(
            Attr + "EntityAttributes",
            EntityAttribute("urn:oasis:names:tc:SAML:profiles:subject-id:req", [identifier]),
            EntityAttribute("http://macedir.org/entity-category", [.. operatorSettings.EntityCategories.Distinct()]),
            EntityAttribute("urn:oasis:names:tc:SAML:attribute:assurance-certification", certifications)
        );
        return new XElement(
            Md + "Extensions",
            attributes,
            Algorithms.Digests.Keys.Select(uri => Algorithm(Alg + "DigestMethod", uri)),
            Algorithms.Signatures.Select(uri => Algorithm(Alg + "SigningMethod", uri))
        );
    }

    private XElement Role()
    {
        var discovery = Endpoint(
            Disco + "DiscoveryResponse",
            Disco.NamespaceName,
            settings.Origin.Absolute(SamlSettings.LoginPath),
            index: 1
        );
        return new XElement(
            Md + "SPSSODescriptor",
            new XAttribute("protocolSupportEnumeration", Ns.Protocol),
            new XElement(Md + "Extensions", Presentation(), discovery),
            // The one in use comes last, because Keycloak keeps only the last.
            keys.Certificates.Reverse().Select(certificate => Key("signing", certificate, [])),
            Key("encryption", keys.Encryption, [.. Algorithms.Ciphers, .. Algorithms.KeyTransports]),
            Endpoint(Md + "SingleLogoutService", Ns.RedirectBinding, settings.SloUrl),
            Endpoint(Md + "SingleLogoutService", Ns.PostBinding, settings.SloUrl),
            Endpoint(Md + "SingleLogoutService", Ns.SoapBinding, settings.SoapSloUrl),
            Endpoint(Md + "AssertionConsumerService", Ns.PostBinding, settings.AcsUrl, index: 1),
            RequestedAttributes()
        );
    }

    private XElement Presentation()
    {
        var logos = Both(Ui + "Logo", new Bilingual(operatorSettings.LogoUrl, operatorSettings.LogoUrl));
        foreach (var logo in logos)
        {
            logo.SetAttributeValue("width", operatorSettings.LogoWidth);
            logo.SetAttributeValue("height", operatorSettings.LogoHeight);
        }

        return new XElement(
            Ui + "UIInfo",
            Both(Ui + "DisplayName", operatorSettings.ServiceName),
            Both(Ui + "Description", operatorSettings.Description),
            Both(Ui + "InformationURL", operatorSettings.InformationUrl),
            Both(Ui + "PrivacyStatementURL", operatorSettings.PrivacyUrl),
            logos
        );
    }

    private XElement RequestedAttributes()
    {
        var requested = AttributeName
            .All.Where(name => IsRequested(name.Attribute))
            .Select(name => new XElement(
                Md + "RequestedAttribute",
                new XAttribute("Name", name.Uri),
                new XAttribute("NameFormat", UriFormat),
                new XAttribute("FriendlyName", name.FriendlyName),
                new XAttribute("isRequired", true)
            ));
        return new XElement(
            Md + "AttributeConsumingService",
            new XAttribute("index", 1),
            Both(Md + "ServiceName", operatorSettings.ServiceName),
            requested
        );
    }

    private bool IsRequested(SamlAttribute attribute) =>
        attribute switch
        {
            SamlAttribute.PrincipalName or SamlAttribute.DisplayName or SamlAttribute.Entitlement => true,
            SamlAttribute.Assurance => settings.RequiredAssurance > 0,
            _ => false,
        };

    private XElement Organization() =>
        new(
            Md + "Organization",
            Both(Md + "OrganizationName", operatorSettings.Name),
            Both(Md + "OrganizationDisplayName", operatorSettings.Name),
            Both(Md + "OrganizationURL", new Bilingual(operatorSettings.Url, operatorSettings.Url))
        );

    private XElement Contact(string type, string email, XAttribute? kind = null) =>
        new(
            Md + "ContactPerson",
            new XAttribute("contactType", type),
            kind,
            new XElement(Md + "GivenName", operatorSettings.Name.En),
            new XElement(Md + "EmailAddress", $"mailto:{email}")
        );

    private static XElement Key(string use, X509Certificate2 certificate, string[] methods)
    {
        var data = new XElement(
            Ds + "X509Data",
            new XElement(Ds + "X509Certificate", Convert.ToBase64String(certificate.RawData))
        );
        return new XElement(
            Md + "KeyDescriptor",
            new XAttribute("use", use),
            new XElement(Ds + "KeyInfo", data),
            methods.Select(uri => Algorithm(Md + "EncryptionMethod", uri))
        );
    }

    private static XElement? EntityAttribute(string name, string[] values)
    {
        if (values.Length == 0)
        {
            return null;
        }

        return new XElement(
            Saml + "Attribute",
            new XAttribute("Name", name),
            new XAttribute("NameFormat", UriFormat),
            values.Select(value => new XElement(Saml + "AttributeValue", value))
        );
    }

    private static XElement Endpoint(XName name, string binding, string location, int? index = null) =>
        new(
            name,
            new XAttribute("Binding", binding),
            new XAttribute("Location", location),
            index is null ? null : new XAttribute("index", index)
        );

    private static XElement Algorithm(XName name, string uri) => new(name, new XAttribute("Algorithm", uri));

    private static XElement[] Both(XName name, Bilingual text) =>
        [InLanguage(name, "sv", text.Sv), InLanguage(name, "en", text.En)];

    private static XElement InLanguage(XName name, string language, string text) =>
        new(name, new XAttribute(XNamespace.Xml + "lang", language), text);
}
