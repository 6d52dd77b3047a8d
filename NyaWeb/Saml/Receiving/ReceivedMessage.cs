using System.IO.Compression;
using System.Xml;
using Microsoft.Extensions.Primitives;
using NyaWeb.Saml.Xml;

namespace NyaWeb.Saml.Receiving;

/// <summary>A message taken out of its binding and found to be within the limits. Nothing in it is verified yet.</summary>
/// <param name="RawQuery">The query as it was sent, if the message came by Redirect.</param>
internal sealed record ReceivedMessage(XmlElement Root, string Parameter, string? RelayState, string? RawQuery)
{
    /// <summary>Room for a full message after base64 and URL encoding.</summary>
    public const int MaxBodyBytes = 2 * MessageDocument.MaxBytes;

    public string? Issuer => Root.Child(Ns.Assertion, "Issuer")?.Text();

    public bool IsResponse => Parameter == "SAMLResponse";

    public static async Task<ReceivedMessage> ReadAsync(HttpRequest request)
    {
        try
        {
            if (HttpMethods.IsGet(request.Method))
            {
                return Read(name => request.Query[name], Inflate, request.QueryString.Value ?? "");
            }

            SamlRefusalException.Unless(
                !(request.ContentLength > MaxBodyBytes),
                RefusalCause.TooLarge,
                "The request body is over 2 MB."
            );
            SamlRefusalException.Unless(
                request.HasFormContentType,
                RefusalCause.Malformed,
                "The request is not a form."
            );
            var form = await request.ReadFormAsync();
            return Read(name => form[name], bytes => bytes, null);
        }
        catch (Exception e) when (e is FormatException or InvalidDataException or IOException or NotSupportedException)
        {
            throw new SamlRefusalException(
                RefusalCause.Malformed,
                $"The message cannot be decoded ({e.GetType().Name})."
            );
        }
    }

    private static ReceivedMessage Read(Func<string, StringValues> field, Func<byte[], byte[]> unpack, string? rawQuery)
    {
        var (request, response, relayState) = (field("SAMLRequest"), field("SAMLResponse"), field("RelayState"));
        SamlRefusalException.Unless(
            request.Count + response.Count == 1 && relayState.Count <= 1,
            RefusalCause.Malformed,
            "There is not exactly one SAML message."
        );
        SamlRefusalException.Unless(
            relayState.ToString().Length <= 4000,
            RefusalCause.TooLarge,
            "RelayState is over 4000 characters."
        );
        var (parameter, encoded) = request.Count == 1 ? ("SAMLRequest", request) : ("SAMLResponse", response);
        var root = MessageDocument.Parse(unpack(Convert.FromBase64String(encoded.ToString())));
        SamlRefusalException.Unless(
            root.NamespaceURI == Ns.Protocol && root.Attribute("Version") == "2.0",
            RefusalCause.Malformed,
            "The message is not SAML 2.0."
        );
        return new(root, parameter, relayState is [{ Length: > 0 } state] ? state : null, rawQuery);
    }

    /// <summary>Stops just past the limit, however much the data would grow to.</summary>
    private static byte[] Inflate(byte[] deflated)
    {
        using var inflating = new DeflateStream(new MemoryStream(deflated), CompressionMode.Decompress);
        using var inflated = new MemoryStream();
        Span<byte> chunk = stackalloc byte[4096];
        while (inflated.Length <= MessageDocument.MaxBytes && inflating.Read(chunk) is > 0 and var count)
        {
            inflated.Write(chunk[..count]);
        }

        return inflated.ToArray();
    }
}
