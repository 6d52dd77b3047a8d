using System.Security.Cryptography.X509Certificates;
using System.Xml.Linq;
using NyaWeb.Saml.Validating;
using NyaWeb.Saml.Verifying;
using NyaWeb.Saml.Xml;
using NyaWeb.Settings;

namespace NyaWeb.Saml.Publishing;

/// <summary>Our metadata, as saml2int and SWAMID want it.</summary>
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
    private static readonly XNamespace Refeds = "http://refeds.org/metadata";

    public string Xml => field ??= $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{new XDocument(Entity())}\n";

    private XElement Entity() =>
        new(
            Md + "EntityDescriptor",
            new[]
            {
                ("md", Md),
                ("mdui", Ui),
                ("ds", Ds),
                ("saml", Saml),
                ("mdattr", Attr),
                ("alg", Alg),
                ("idpdisc", Disco),
                ("remd", Refeds),
            }.Select(ns => new XAttribute(XNamespace.Xmlns + ns.Item1, ns.Item2)),
            new XAttribute("entityID", settings.EntityId),
            new XElement(
                Md + "Extensions",
                new XElement(
                    Attr + "EntityAttributes",
                    EntityAttribute("urn:oasis:names:tc:SAML:profiles:subject-id:req", ["any"]),
                    EntityAttribute("http://macedir.org/entity-category", operatorSettings.EntityCategories)
                ),
                Algorithms.Digests.Keys.Select(uri => Algorithm(Alg + "DigestMethod", uri)),
                Algorithms.Signatures.Select(uri => Algorithm(Alg + "SigningMethod", uri))
            ),
            Role(),
            new XElement(
                Md + "Organization",
                Both(Md + "OrganizationName", operatorSettings.Name),
                Both(Md + "OrganizationDisplayName", operatorSettings.Name),
                Both(Md + "OrganizationURL", new(operatorSettings.Url, operatorSettings.Url))
            ),
            Contact("administrative", operatorSettings.AdministrativeEmail),
            Contact("technical", operatorSettings.TechnicalEmail),
            Contact("support", operatorSettings.SupportEmail),
            Contact(
                "other",
                operatorSettings.SecurityEmail,
                new XAttribute(Refeds + "contactType", "http://refeds.org/metadata/contactType/security")
            )
        );

    private XElement Role() =>
        new(
            Md + "SPSSODescriptor",
            new XAttribute("protocolSupportEnumeration", Ns.Protocol),
            new XElement(
                Md + "Extensions",
                new XElement(
                    Ui + "UIInfo",
                    Both(Ui + "DisplayName", operatorSettings.ServiceName),
                    Both(Ui + "Description", operatorSettings.Description),
                    Both(Ui + "InformationURL", operatorSettings.InformationUrl),
                    Both(Ui + "PrivacyStatementURL", operatorSettings.PrivacyUrl),
                    new XElement(
                        Ui + "Logo",
                        new XAttribute("width", 80),
                        new XAttribute("height", 80),
                        operatorSettings.LogoUrl
                    )
                ),
                Endpoint(
                    Disco + "DiscoveryResponse",
                    Disco.NamespaceName,
                    settings.Origin.Absolute(SamlSettings.LoginPath),
                    index: 1
                )
            ),
            keys.Certificates.Select(certificate => Key("signing", certificate, [])),
            // Only the first RSA key is offered for encryption. The others still decrypt, which is what lets a key be rolled.
            Key("encryption", keys.Certificates.First(ServiceKeys.IsRsa), [.. Algorithms.Ciphers, Algorithms.RsaOaep]),
            Endpoint(Md + "SingleLogoutService", Ns.RedirectBinding, settings.SloUrl),
            Endpoint(Md + "SingleLogoutService", Ns.PostBinding, settings.SloUrl),
            Endpoint(Md + "AssertionConsumerService", Ns.PostBinding, settings.AcsUrl, index: 1),
            new XElement(
                Md + "AttributeConsumingService",
                new XAttribute("index", 1),
                Both(Md + "ServiceName", operatorSettings.ServiceName),
                AttributeName
                    .All.Where(name => IsRequested(name.Attribute))
                    .Select(name => new XElement(
                        Md + "RequestedAttribute",
                        new XAttribute("Name", name.Uri),
                        new XAttribute("NameFormat", UriFormat),
                        new XAttribute("FriendlyName", name.FriendlyName),
                        new XAttribute("isRequired", true)
                    ))
            )
        );

    private bool IsRequested(SamlAttribute attribute) =>
        attribute is SamlAttribute.PrincipalName or SamlAttribute.DisplayName or SamlAttribute.Entitlement
        || (attribute is SamlAttribute.Assurance && settings.RequiredAssurance > 0);

    private static XElement Key(string use, X509Certificate2 certificate, string[] methods) =>
        new(
            Md + "KeyDescriptor",
            new XAttribute("use", use),
            new XElement(
                Ds + "KeyInfo",
                new XElement(
                    Ds + "X509Data",
                    new XElement(Ds + "X509Certificate", Convert.ToBase64String(certificate.RawData))
                )
            ),
            methods.Select(uri => Algorithm(Md + "EncryptionMethod", uri))
        );

    private XElement Contact(string type, string email, XAttribute? kind = null) =>
        new(
            Md + "ContactPerson",
            new XAttribute("contactType", type),
            kind,
            new XElement(Md + "GivenName", operatorSettings.Name.En),
            new XElement(Md + "EmailAddress", $"mailto:{email}")
        );

    private static XElement? EntityAttribute(string name, IReadOnlyList<string> values) =>
        values.Count == 0
            ? null
            : new(
                Saml + "Attribute",
                new XAttribute("Name", name),
                new XAttribute("NameFormat", UriFormat),
                values.Select(value => new XElement(Saml + "AttributeValue", value))
            );

    private static XElement Endpoint(XName name, string binding, string location, int? index = null) =>
        new(
            name,
            new XAttribute("Binding", binding),
            new XAttribute("Location", location),
            index is null ? null : new XAttribute("index", index)
        );

    private static XElement Algorithm(XName name, string uri) => new(name, new XAttribute("Algorithm", uri));

    private static XElement[] Both(XName name, Bilingual text) =>
        [
            new(name, new XAttribute(XNamespace.Xml + "lang", "sv"), text.Sv),
            new(name, new XAttribute(XNamespace.Xml + "lang", "en"), text.En),
        ];
}
