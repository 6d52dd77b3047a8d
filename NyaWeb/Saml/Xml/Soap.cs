using System.Security;
using System.Xml;
using static NyaWeb.Saml.SamlRefusalException;

namespace NyaWeb.Saml.Xml;

/// <summary>The SOAP 1.1 envelope around a back-channel message (bindings §3.2).</summary>
internal static class Soap
{
    private const string ContentType = "text/xml; charset=utf-8";

    /// <summary>The one message in the envelope's body.</summary>
    public static XmlElement Open(XmlElement envelope)
    {
        RefuseUnless(
            envelope.Is(Ns.Soap, "Envelope"),
            RefusalCause.Malformed,
            "The message is not a SOAP 1.1 envelope."
        );

        var headers = envelope.Child(Ns.Soap, "Header")?.Children() ?? [];
        var isAnyDemanded = headers.Any(header =>
            header.GetAttribute("mustUnderstand", Ns.Soap).Trim() is "1" or "true"
        );
        RefuseUnless(
            !isAnyDemanded,
            RefusalCause.Malformed,
            "The envelope has a header that must be understood, and we know none."
        );

        var content = envelope.Child(Ns.Soap, "Body")?.Children().ToList() ?? [];
        RefuseUnless(
            content.Count == 1,
            RefusalCause.Malformed,
            "The envelope's body does not hold exactly one message."
        );
        return content[0];
    }

    public static IResult Answer(string xml) =>
        Results.Text(
            $"<soap:Envelope xmlns:soap=\"{Ns.Soap}\"><soap:Body>{xml}</soap:Body></soap:Envelope>",
            ContentType
        );

    public static IResult Fault(bool isOurs, string text) =>
        Answer(
            $"<soap:Fault><faultcode>soap:{(isOurs ? "Server" : "Client")}</faultcode><faultstring>{SecurityElement.Escape(text)}</faultstring></soap:Fault>"
        );
}
