using System.Xml;
using ITfoxtec.Identity.Saml2;

namespace NyaWeb.Saml.Sending;

// The library writes addresses as .NET normalises them, and drops a part of the NameID. These let its XML be put
// right after it is built and before it is signed.

internal sealed class AmendedAuthnRequest(Saml2Configuration configuration, Action<XmlElement> amend)
    : Saml2AuthnRequest(configuration)
{
    public override XmlDocument ToXml() => Amendment.Apply(base.ToXml(), amend);
}

internal sealed class AmendedLogoutRequest(Saml2Configuration configuration, Action<XmlElement> amend)
    : Saml2LogoutRequest(configuration)
{
    public override XmlDocument ToXml() => Amendment.Apply(base.ToXml(), amend);
}

internal sealed class AmendedLogoutResponse(Saml2Configuration configuration, Action<XmlElement> amend)
    : Saml2LogoutResponse(configuration)
{
    public override XmlDocument ToXml() => Amendment.Apply(base.ToXml(), amend);
}

file static class Amendment
{
    public static XmlDocument Apply(XmlDocument document, Action<XmlElement> amend)
    {
        amend(document.DocumentElement!);
        return document;
    }
}
