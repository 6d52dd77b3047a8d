namespace NyaWeb.Saml.Xml;

/// <summary>XML namespaces and binding names.</summary>
internal static class Ns
{
    public const string Assertion = "urn:oasis:names:tc:SAML:2.0:assertion";
    public const string Protocol = "urn:oasis:names:tc:SAML:2.0:protocol";
    public const string Metadata = "urn:oasis:names:tc:SAML:2.0:metadata";
    public const string MetadataUi = "urn:oasis:names:tc:SAML:metadata:ui";
    public const string MetadataAttribute = "urn:oasis:names:tc:SAML:metadata:attribute";
    public const string Shibboleth = "urn:mace:shibboleth:metadata:1.0";
    public const string Signature = "http://www.w3.org/2000/09/xmldsig#";
    public const string Encryption = "http://www.w3.org/2001/04/xmlenc#";
    public const string Encryption11 = "http://www.w3.org/2009/xmlenc11#";
    public const string Signature11 = "http://www.w3.org/2009/xmldsig11#";
    public const string MoreSignature = "http://www.w3.org/2001/04/xmldsig-more#";
    public const string Registration = "urn:oasis:names:tc:SAML:metadata:rpi";
    public const string Soap = "http://schemas.xmlsoap.org/soap/envelope/";
    public const string Xmlns = "http://www.w3.org/2000/xmlns/";

    public const string RedirectBinding = "urn:oasis:names:tc:SAML:2.0:bindings:HTTP-Redirect";
    public const string PostBinding = "urn:oasis:names:tc:SAML:2.0:bindings:HTTP-POST";
    public const string SoapBinding = "urn:oasis:names:tc:SAML:2.0:bindings:SOAP";
}
