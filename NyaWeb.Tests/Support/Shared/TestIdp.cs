using System.Security;
using System.Security.Cryptography.X509Certificates;

namespace NyaWeb.Tests.Support;

/// <summary>An IdP that exists only as metadata and messages. Nothing ever connects to its addresses.</summary>
internal sealed record TestIdp(string Scope = "lu.se")
{
    public const string AssertionNs = "urn:oasis:names:tc:SAML:2.0:assertion";
    public const string ProtocolNs = "urn:oasis:names:tc:SAML:2.0:protocol";
    public const string MetadataNs = "urn:oasis:names:tc:SAML:2.0:metadata";
    public const string Success = "<samlp:StatusCode Value=\"urn:oasis:names:tc:SAML:2.0:status:Success\"/>";

    public static TestIdp Lund { get; } = new() { NameSv = "Lunds universitet", NameEn = "Lund University" };

    public static TestIdp Uppsala { get; } =
        new("uu.se")
        {
            NameSv = "Uppsala universitet",
            NameEn = "Uppsala University",
            Keys = [TestKeys.Other],
        };

    public string Origin => $"https://idp.{Scope}.test";

    public string EntityId => $"{Origin}/idp";

    public string NameSv { get; init; } = Scope;

    public string NameEn { get; init; } = Scope;

    /// <summary>All are published, and the first signs.</summary>
    public X509Certificate2[] Keys { get; init; } = [TestKeys.Idp];

    /// <summary>Null for an IdP without single logout.</summary>
    public string? LogoutBinding { get; init; } = "HTTP-Redirect";

    public Func<string, string> EditMetadata { get; init; } = xml => xml;

    public string Metadata =>
        EditMetadata(
            $"""
            <md:EntityDescriptor xmlns:md="{MetadataNs}" xmlns:ds="http://www.w3.org/2000/09/xmldsig#" xmlns:shibmd="urn:mace:shibboleth:metadata:1.0" xmlns:mdui="urn:oasis:names:tc:SAML:metadata:ui" entityID="{EntityId}">
              <md:IDPSSODescriptor protocolSupportEnumeration="{ProtocolNs}" errorURL="{Origin}/help?code=ERRORURL_CODE&amp;ts=ERRORURL_TS&amp;rp=ERRORURL_RP&amp;tid=ERRORURL_TID&amp;ctx=ERRORURL_CTX">
                <md:Extensions>
                  <shibmd:Scope regexp="false">{Scope}</shibmd:Scope>
                  <mdui:UIInfo><mdui:DisplayName xml:lang="sv">{NameSv}</mdui:DisplayName><mdui:DisplayName xml:lang="en">{NameEn}</mdui:DisplayName></mdui:UIInfo>
                </md:Extensions>
                {KeyDescriptors}
                {LogoutService}
                <md:SingleSignOnService Binding="urn:oasis:names:tc:SAML:2.0:bindings:HTTP-Redirect" Location="{Origin}/sso"/>
              </md:IDPSSODescriptor>
              <md:ContactPerson contactType="support"><md:EmailAddress>mailto:it@{Scope}.test</md:EmailAddress></md:ContactPerson>
            </md:EntityDescriptor>
            """
        );

    private string KeyDescriptors =>
        string.Concat(
            Keys.Select(key =>
                $"<md:KeyDescriptor use='signing'><ds:KeyInfo><ds:X509Data><ds:X509Certificate>{Convert.ToBase64String(key.RawData)}</ds:X509Certificate></ds:X509Data></ds:KeyInfo></md:KeyDescriptor>"
            )
        );

    private string LogoutService =>
        LogoutBinding is null
            ? ""
            : $"<md:SingleLogoutService Binding='urn:oasis:names:tc:SAML:2.0:bindings:{LogoutBinding}' Location='{Origin}/slo'/>";

    public static string Time(DateTimeOffset time) =>
        FormattableString.Invariant($"{time.UtcDateTime:yyyy-MM-ddTHH:mm:ss}Z");

    public static string NewId() => $"_{Guid.NewGuid():N}";

    public static string Envelope(string body, string header = "") =>
        $"<s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/'>{header}<s:Body>{body}</s:Body></s:Envelope>";

    public static string Aggregate(DateTimeOffset? validUntil, params IEnumerable<string> entities) =>
        $"""<md:EntitiesDescriptor xmlns:md="{MetadataNs}" ID="aggregate"{(validUntil is { } time ? $" validUntil=\"{Time(time)}\"" : "")}>{string.Join('\n', entities)}</md:EntitiesDescriptor>""";

    /// <summary>An aggregate that is valid for a week, signed by the test federation.</summary>
    public static string SignedAggregate(params TestIdp[] idps) =>
        XmlSecurity.Sign(
            Aggregate(DateTimeOffset.UtcNow.AddDays(7), idps.Select(idp => idp.Metadata)),
            TestKeys.Federation
        );

    /// <summary>As an MDQ service answers: valid for a week, and signed by the test federation.</summary>
    public string SignedEntity(string attributes = "") =>
        XmlSecurity.Sign(
            Metadata.Replace(
                " entityID=",
                $" {attributes} validUntil=\"{Time(DateTimeOffset.UtcNow.AddDays(7))}\" entityID="
            ),
            TestKeys.Federation
        );

    public static string NameId(string user) =>
        $"""<saml:NameID xmlns:saml="{AssertionNs}" Format="urn:oasis:names:tc:SAML:2.0:nameid-format:transient" SPNameQualifier="site">name-of-{user}</saml:NameID>""";

    public string Sign(string xml) => XmlSecurity.Sign(xml, Keys[0]);

    public string Respond(SentMessage request, Login login, DateTimeOffset now)
    {
        var (acs, soon) = (request.Attribute("AssertionConsumerServiceURL"), Time(now.AddMinutes(5)));
        var issued = Time(now);
        var entitlements = Login.Attribute(
            Login.EntitlementName,
            [.. login.Entitlements.Select(value => SecurityElement.Escape(value))]
        );
        var assertion = $"""
            <saml:Assertion xmlns:saml="{AssertionNs}" ID="{NewId()}" Version="2.0" IssueInstant="{issued}"><saml:Issuer>{EntityId}</saml:Issuer>
              <saml:Subject>{NameId(login.User)}
                <saml:SubjectConfirmation Method="urn:oasis:names:tc:SAML:2.0:cm:bearer"><saml:SubjectConfirmationData NotOnOrAfter="{soon}" Recipient="{acs}" InResponseTo="{request.Id}"/></saml:SubjectConfirmation>
              </saml:Subject>
              <saml:Conditions NotBefore="{issued}" NotOnOrAfter="{soon}"><saml:AudienceRestriction><saml:Audience>{request.Issuer}</saml:Audience></saml:AudienceRestriction></saml:Conditions>
              <saml:AuthnStatement AuthnInstant="{issued}" SessionIndex="{login.SessionIndex}"><saml:AuthnContext><saml:AuthnContextClassRef>urn:oasis:names:tc:SAML:2.0:ac:classes:Password</saml:AuthnContextClassRef></saml:AuthnContext></saml:AuthnStatement>
              <saml:AttributeStatement>
                {Login.Attribute(Login.PrincipalName, $"{login.User}@{Scope}")}
                {Login.Attribute("urn:oid:2.16.840.1.113730.3.1.241", "Lova Lund")}
                {entitlements}{login.Attributes}
              </saml:AttributeStatement>
            </saml:Assertion>
            """;
        return login.Response(
            Message(
                "Response",
                $"""Destination="{acs}" InResponseTo="{request.Id}" """,
                now,
                $"<samlp:Status>{Success}</samlp:Status>{(login.Protect ?? Sign)(login.Assertion(assertion))}"
            )
        );
    }

    public string Message(string name, string attributes, DateTimeOffset now, string content) =>
        $"""<samlp:{name} xmlns:samlp="{ProtocolNs}" xmlns:saml="{AssertionNs}" ID="{NewId()}" Version="2.0" IssueInstant="{Time(now)}" {attributes}><saml:Issuer>{EntityId}</saml:Issuer>{content}</samlp:{name}>""";
}
