using System.Security;
using System.Xml;
using static NyaWeb.Saml.SamlRefusalException;

namespace NyaWeb.Saml.Xml;

/// <summary>The SOAP 1.1 envelope around a back-channel message (bindings §3.2).</summary>
internal static class Soap
{
    private const string ContentType = "text/xml; charset=utf-8";
    private const string NextActor = "http://schemas.xmlsoap.org/soap/actor/next";

    /// <summary>The one message in the envelope's body.</summary>
    public static XmlElement Open(XmlElement envelope)
    {
        RefuseUnless(envelope.LocalName == "Envelope", RefusalCause.Malformed, "The message is not a SOAP envelope.");
        if (envelope.NamespaceURI != Ns.Soap)
        {
            throw Refusal("VersionMismatch", "The message is not a SOAP 1.1 envelope.");
        }

        if (envelope.Child(Ns.Soap, "Header")?.Children().Any(MustBeUnderstood) == true)
        {
            throw Refusal("MustUnderstand", "The envelope has a header that must be understood, and we know none.");
        }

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

    /// <param name="code">One of the four in SOAP 1.1 §4.4.1.</param>
    public static IResult Fault(string code, string text) =>
        Answer(
            $"<soap:Fault><faultcode>soap:{code}</faultcode><faultstring>{SecurityElement.Escape(text)}</faultstring></soap:Fault>"
        );

    /// <summary>A header for another actor is not ours to understand (SOAP 1.1 §4.2.2 and §4.2.3).</summary>
    private static bool MustBeUnderstood(XmlElement header) =>
        header.GetAttribute("mustUnderstand", Ns.Soap).Trim() is "1" or "true"
        && header.GetAttribute("actor", Ns.Soap).Trim() is "" or NextActor;

    private static SamlRefusalException Refusal(string faultCode, string detail) =>
        new(RefusalCause.Malformed, detail) { SoapFaultCode = faultCode };
}
