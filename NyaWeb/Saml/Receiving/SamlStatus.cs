using System.Xml;
using NyaWeb.Saml.Xml;

namespace NyaWeb.Saml.Receiving;

/// <summary>A response's status (core §3.2.2), with the standard prefix left off the codes.</summary>
internal sealed record SamlStatus(string Code, string? SubCode, string? Message)
{
    public bool IsSuccess => Code == "Success";

    public static SamlStatus Of(XmlElement response)
    {
        var status = response.Child(Ns.Protocol, "Status");
        var code = status?.Child(Ns.Protocol, "StatusCode");
        return new(
            Name(code) ?? throw new SamlRefusalException(RefusalCause.Malformed, "The response has no status."),
            Name(code?.Child(Ns.Protocol, "StatusCode")),
            Shorten(status?.Child(Ns.Protocol, "StatusMessage")?.Text(), 500)
        );
    }

    private static string? Name(XmlElement? code) =>
        Shorten(code?.Attribute("Value")?.Replace("urn:oasis:names:tc:SAML:2.0:status:", ""), 100);

    private static string? Shorten(string? text, int length) => text?[..Math.Min(text.Length, length)];
}
