using System.Xml.Linq;
using NyaWeb.Saml.Xml;
using NyaWeb.Settings;

namespace NyaWeb.Saml.Metadata;

/// <summary>Reads one <c>EntityDescriptor</c>.</summary>
internal static class EntityParser
{
    private static readonly XNamespace Md = Ns.Metadata;
    private static readonly XNamespace Ui = Ns.MetadataUi;
    private static readonly XNamespace Saml = Ns.Assertion;

    /// <summary>Returns null for anything but a SAML 2.0 IdP.</summary>
    /// <exception cref="FormatException">It is such an IdP, but broken.</exception>
    public static IdentityProvider? Parse(XElement entity, DateTimeOffset validUntil)
    {
        var role = entity
            .Elements(Md + "IDPSSODescriptor")
            .FirstOrDefault(r => Attribute(r, "protocolSupportEnumeration")?.Split().Contains(Ns.Protocol) == true);
        if (role is null)
        {
            return null;
        }

        var entityId = Attribute(entity, "entityID") is { Length: > 0 and <= 1024 } id
            ? id
            : throw new FormatException("It has no entityID.");
        var extensions = entity.Elements(Md + "Extensions").Concat(role.Elements(Md + "Extensions")).ToList();
        return new()
        {
            EntityId = entityId,
            Name = NameIn(extensions.Elements(Ui + "UIInfo").Elements(Ui + "DisplayName"))
                ?? NameIn(entity.Elements(Md + "Organization").Elements(Md + "OrganizationDisplayName"))
                ?? new(entityId, entityId),
            LoginUrl = Url(Endpoint(role, "SingleSignOnService", Ns.RedirectBinding), "Location")
                ?? throw new FormatException("It has no http(s) SingleSignOnService for the Redirect binding."),
            Logout = LogoutOf(role),
            Certificates =
            [
                .. role.Elements(Md + "KeyDescriptor")
                    .Where(key => Attribute(key, "use") is null or "signing")
                    .Descendants(XName.Get("X509Certificate", Ns.Signature))
                    .Select(certificate => Convert.FromBase64String(certificate.Value)),
            ],
            Scopes =
            [
                .. extensions
                    .Elements(XName.Get("Scope", Ns.Shibboleth))
                    .Where(scope => Attribute(scope, "regexp") is null or "false" or "0")
                    .Select(scope => scope.Value.Trim())
                    .Where(scope => scope != "")
                    .Distinct(),
            ],
            Certifications =
            [
                .. EntityAttribute(extensions, "urn:oasis:names:tc:SAML:attribute:assurance-certification"),
            ],
            HideFromDiscovery = EntityAttribute(extensions, "http://macedir.org/entity-category")
                .Contains("http://refeds.org/category/hide-from-discovery"),
            WantsSignedRequests = Attribute(role, "WantAuthnRequestsSigned") is "true" or "1",
            ErrorUrl = Url(role, "errorURL"),
            SupportEmail = Contact(entity, "support") ?? Contact(entity, "technical"),
            ValidUntil = Earliest(Earliest(validUntil, Attribute(entity, "validUntil")), Attribute(role, "validUntil")),
        };
    }

    /// <summary>A <c>validUntil</c> can only shorten the one around it.</summary>
    public static DateTimeOffset Earliest(DateTimeOffset outer, string? validUntil)
    {
        var own = validUntil is null
            ? outer
            : SamlTime.Parse(validUntil.Trim()) ?? throw new FormatException("A validUntil is not a time.");
        return own < outer ? own : outer;
    }

    private static LogoutService? LogoutOf(XElement role)
    {
        var service = Endpoint(role, "SingleLogoutService", Ns.RedirectBinding)
            ?? Endpoint(role, "SingleLogoutService", Ns.PostBinding);
        return Url(service, "Location") is { } url
            ? new(url, Url(service, "ResponseLocation") ?? url, Attribute(service, "Binding") == Ns.PostBinding)
            : null;
    }

    private static Bilingual? NameIn(IEnumerable<XElement> elements)
    {
        var names = elements.Where(name => !string.IsNullOrWhiteSpace(name.Value)).ToList();
        string? In(string language) =>
            names.Find(name => name.Attribute(XNamespace.Xml + "lang")?.Value.Split('-')[0] == language)?.Value.Trim();
        return names.Count == 0
            ? null
            : new(In("sv") ?? In("en") ?? names[0].Value.Trim(), In("en") ?? In("sv") ?? names[0].Value.Trim());
    }

    private static IEnumerable<string> EntityAttribute(IEnumerable<XElement> extensions, string name) =>
        extensions
            .Elements(XName.Get("EntityAttributes", Ns.MetadataAttribute))
            .Elements(Saml + "Attribute")
            .Where(attribute => Attribute(attribute, "Name") == name)
            .Elements(Saml + "AttributeValue")
            .Select(value => value.Value.Trim());

    private static string? Contact(XElement entity, string type) =>
        entity
            .Elements(Md + "ContactPerson")
            .Where(contact => Attribute(contact, "contactType") == type)
            .Elements(Md + "EmailAddress")
            .Select(address => address.Value.Trim().Replace("mailto:", ""))
            .FirstOrDefault(address => address.Contains('@'));

    private static XElement? Endpoint(XElement role, string name, string binding) =>
        role.Elements(Md + name).FirstOrDefault(endpoint => Attribute(endpoint, "Binding") == binding);

    /// <summary>Only web addresses are kept, in a form that is safe in a link and in a header.</summary>
    private static string? Url(XElement? element, string attribute) =>
        SettingReader.WebAddress(Attribute(element, attribute))?.AbsoluteUri is { } url
        && System.Text.Ascii.IsValid(url)
            ? url
            : null;

    private static string? Attribute(XElement? element, string name) => element?.Attribute(name)?.Value.Trim();
}
