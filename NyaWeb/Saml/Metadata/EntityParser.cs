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
    public static IdentityProvider? Parse(XElement entity, Inherited inherited)
    {
        var role = entity.Elements(Md + "IDPSSODescriptor").FirstOrDefault(IsSaml2);
        if (role is null)
        {
            return null;
        }

        var entityId = Attribute(entity, "entityID") ?? "";
        if (entityId.Length is 0 or > 1024)
        {
            throw new FormatException("It has no entityID.");
        }

        var extensions = entity.Elements(Md + "Extensions").Concat(role.Elements(Md + "Extensions")).ToList();
        var signingKeys = role.Elements(Md + "KeyDescriptor").Where(key => Attribute(key, "use") is null or "signing");
        var categories = EntityAttribute(extensions, "http://macedir.org/entity-category");
        var entityEnds = Earliest(inherited.ValidUntil, Attribute(entity, "validUntil"));
        return new IdentityProvider
        {
            EntityId = entityId,
            Name = NameOf(entity, extensions) ?? new Bilingual(entityId, entityId),
            Login = LoginOf(role),
            Logout = LogoutOf(role),
            Keys = [.. signingKeys.SelectMany(PublishedKey.In)],
            Scopes = [.. LiteralScopes(extensions)],
            RegistrationAuthority = AuthorityIn(entity.Element(Md + "Extensions")) ?? inherited.RegistrationAuthority,
            Certifications =
            [
                .. EntityAttribute(extensions, "urn:oasis:names:tc:SAML:attribute:assurance-certification"),
            ],
            HideFromDiscovery = categories.Contains("http://refeds.org/category/hide-from-discovery"),
            WantsSignedRequests = Attribute(role, "WantAuthnRequestsSigned") is "true" or "1",
            ErrorUrl = Url(role, "errorURL"),
            SupportEmail = Contact(entity, "support") ?? Contact(entity, "technical"),
            ValidUntil = Earliest(entityEnds, Attribute(role, "validUntil")),
        };
    }

    /// <summary>Interned, since thousands of IdPs share a few.</summary>
    public static string? AuthorityIn(XElement? extensions)
    {
        var authority = Attribute(
            extensions?.Element(XName.Get("RegistrationInfo", Ns.Registration)),
            "registrationAuthority"
        );
        return authority is null ? null : string.Intern(authority);
    }

    /// <summary>A <c>validUntil</c> can only shorten the one around it.</summary>
    public static DateTimeOffset Earliest(DateTimeOffset outer, string? validUntil)
    {
        var own = validUntil is null
            ? outer
            : SamlTime.Parse(validUntil.Trim()) ?? throw new FormatException("A validUntil is not a time.");
        return own < outer ? own : outer;
    }

    private static bool IsSaml2(XElement role) =>
        (Attribute(role, "protocolSupportEnumeration") ?? "").Split().Contains(Ns.Protocol);

    private static IdpEndpoint LoginOf(XElement role) =>
        EndpointIn(Service(role, "SingleSignOnService"), "Location")
        ?? throw new FormatException("It has no http(s) SingleSignOnService for the Redirect or POST binding.");

    private static LogoutService? LogoutOf(XElement role)
    {
        var service = Service(role, "SingleLogoutService");
        var requests = EndpointIn(service, "Location");
        return requests is null
            ? null
            : new LogoutService(requests, EndpointIn(service, "ResponseLocation") ?? requests);
    }

    private static IEnumerable<string> LiteralScopes(IEnumerable<XElement> extensions) =>
        extensions
            .Elements(XName.Get("Scope", Ns.Shibboleth))
            .Where(scope => Attribute(scope, "regexp") is null or "false" or "0")
            .Select(scope => scope.Value.Trim())
            .Where(scope => scope != "")
            .Distinct();

    private static Bilingual? NameOf(XElement entity, IEnumerable<XElement> extensions) =>
        NameIn(extensions.Elements(Ui + "UIInfo").Elements(Ui + "DisplayName"))
        ?? NameIn(entity.Elements(Md + "Organization").Elements(Md + "OrganizationDisplayName"));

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

    /// <summary>
    /// Prefers the first Redirect endpoint, which needs no page of ours in between. Otherwise it takes the first POST
    /// endpoint.
    /// </summary>
    private static XElement? Service(XElement role, string name)
    {
        XElement? For(string binding) =>
            role.Elements(Md + name)
                .FirstOrDefault(service =>
                    Attribute(service, "Binding") == binding && Url(service, "Location") is not null
                );

        return For(Ns.RedirectBinding) ?? For(Ns.PostBinding);
    }

    private static IdpEndpoint? EndpointIn(XElement? service, string attribute)
    {
        if (Url(service, attribute) is not { } url)
        {
            return null;
        }

        var location = Attribute(service, attribute)!;
        return new IdpEndpoint(
            location == url ? url : location,
            url,
            ByPost: Attribute(service, "Binding") == Ns.PostBinding
        );
    }

    /// <summary>Only web addresses are kept, in a form that is safe in a link and in a header.</summary>
    private static string? Url(XElement? element, string attribute) =>
        SettingReader.WebAddress(Attribute(element, attribute))?.AbsoluteUri is { } url
        && System.Text.Ascii.IsValid(url)
            ? url
            : null;

    private static string? Attribute(XElement? element, string name) => element?.Attribute(name)?.Value.Trim();
}
