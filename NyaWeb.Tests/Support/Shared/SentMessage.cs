using System.IO.Compression;
using System.Text;
using System.Web;
using System.Xml.Linq;

namespace NyaWeb.Tests.Support;

/// <summary>A message that a service provider sent by Redirect, as an IdP reads it.</summary>
internal sealed record SentMessage(Uri Url, XElement Xml, string? RelayState)
{
    public string Id => Attribute("ID")!;

    public string Issuer => Xml.Element(XName.Get("Issuer", TestIdp.AssertionNs))!.Value;

    public string? Attribute(string name) => Xml.Attribute(name)?.Value;

    public static SentMessage In(string location)
    {
        var url = new Uri(location);
        var query = HttpUtility.ParseQueryString(url.Query);
        using var inflated = new DeflateStream(
            new MemoryStream(Convert.FromBase64String((query["SAMLRequest"] ?? query["SAMLResponse"])!)),
            CompressionMode.Decompress
        );
        return new(url, XElement.Load(inflated), query["RelayState"]);
    }

    public static string Deflate(string xml)
    {
        using var bytes = new MemoryStream();
        using (var deflating = new DeflateStream(bytes, CompressionLevel.Optimal))
        {
            deflating.Write(Encoding.UTF8.GetBytes(xml));
        }

        return Convert.ToBase64String(bytes.ToArray());
    }
}
