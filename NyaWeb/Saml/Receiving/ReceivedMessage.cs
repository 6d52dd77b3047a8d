using System.IO.Compression;
using System.Xml;
using Microsoft.Extensions.Primitives;
using NyaWeb.Saml.Xml;
using static NyaWeb.Saml.SamlRefusalException;

namespace NyaWeb.Saml.Receiving;

/// <summary>A message taken out of its binding and found to be within the limits. Nothing in it is verified yet.</summary>
/// <param name="RawQuery">The query as it was sent, if the message came by Redirect.</param>
internal sealed record ReceivedMessage(XmlElement Root, string Parameter, string? RelayState, string? RawQuery)
{
    /// <summary>Room for a full message after base64 and URL encoding.</summary>
    public const int MaxBodyBytes = 2 * MessageDocument.MaxBytes;

    public string? Issuer => Root.Child(Ns.Assertion, "Issuer")?.Text();

    public bool IsResponse => Parameter == "SAMLResponse";

    public bool IsBySoap { get; private init; }

    public static async Task<ReceivedMessage> ReadSoapAsync(HttpRequest request)
    {
        var envelope = MessageDocument.Parse(await ReadBodyAsync(request));
        return new ReceivedMessage(RequireSaml2(Soap.Open(envelope)), "SAMLRequest", RelayState: null, RawQuery: null)
        {
            IsBySoap = true,
        };
    }

    public static async Task<ReceivedMessage> ReadAsync(HttpRequest request)
    {
        try
        {
            return HttpMethods.IsGet(request.Method) ? FromRedirect(request) : await FromPostAsync(request);
        }
        catch (Exception e) when (e is FormatException or InvalidDataException or IOException or NotSupportedException)
        {
            throw new SamlRefusalException(
                RefusalCause.Malformed,
                $"The message cannot be decoded ({e.GetType().Name})."
            );
        }
    }

    private static ReceivedMessage FromRedirect(HttpRequest request)
    {
        var fields = ReadFields(name => request.Query[name]);
        var root = ParseRoot(Inflate(fields.Bytes));
        return new ReceivedMessage(root, fields.Parameter, fields.RelayState, request.QueryString.Value ?? "");
    }

    private static async Task<ReceivedMessage> FromPostAsync(HttpRequest request)
    {
        var length = request.ContentLength ?? 0;
        RefuseUnless(length <= MaxBodyBytes, RefusalCause.TooLarge, "The request body is over 2 MB.");
        RefuseUnless(request.HasFormContentType, RefusalCause.Malformed, "The request is not a form.");

        var form = await request.ReadFormAsync();
        var fields = ReadFields(name => form[name]);
        return new ReceivedMessage(ParseRoot(fields.Bytes), fields.Parameter, fields.RelayState, RawQuery: null);
    }

    private static (string Parameter, byte[] Bytes, string? RelayState) ReadFields(Func<string, StringValues> field)
    {
        var messageCount = field("SAMLRequest").Count + field("SAMLResponse").Count;
        var isOneMessage = messageCount == 1 && field("RelayState").Count <= 1;
        RefuseUnless(isOneMessage, RefusalCause.Malformed, "There is not exactly one SAML message.");

        var relayState = field("RelayState").ToString();
        RefuseUnless(relayState.Length <= 4000, RefusalCause.TooLarge, "RelayState is over 4000 characters.");

        var parameter = field("SAMLRequest").Count == 1 ? "SAMLRequest" : "SAMLResponse";
        var bytes = Convert.FromBase64String(field(parameter).ToString());
        return (parameter, bytes, relayState == "" ? null : relayState);
    }

    /// <summary>Stops just past the limit, whatever length the request claims.</summary>
    private static async Task<byte[]> ReadBodyAsync(HttpRequest request)
    {
        using var body = new MemoryStream();
        var chunk = new byte[16 * 1024];
        int count;
        do
        {
            count = await request.Body.ReadAsync(chunk);
            body.Write(chunk, 0, count);
        } while (count > 0 && body.Length <= MessageDocument.MaxBytes);

        return body.ToArray();
    }

    private static XmlElement ParseRoot(byte[] xml) => RequireSaml2(MessageDocument.Parse(xml));

    private static XmlElement RequireSaml2(XmlElement root)
    {
        var isSaml2 = root.NamespaceURI == Ns.Protocol && root.Attribute("Version") == "2.0";
        RefuseUnless(isSaml2, RefusalCause.Malformed, "The message is not SAML 2.0.");
        return root;
    }

    /// <summary>Stops just past the limit, however much the data would grow to.</summary>
    private static byte[] Inflate(byte[] deflated)
    {
        using var inflating = new DeflateStream(new MemoryStream(deflated), CompressionMode.Decompress);
        using var inflated = new MemoryStream();
        Span<byte> chunk = stackalloc byte[4096];
        try
        {
            int count;
            do
            {
                count = inflating.Read(chunk);
                inflated.Write(chunk[..count]);
            } while (count > 0 && inflated.Length <= MessageDocument.MaxBytes);
        }
        catch (InvalidDataException) when (inflated.Length > 0)
        {
            // Some senders leave out the stream's last block. The XML parser refuses a message that is not whole.
        }

        return inflated.ToArray();
    }
}
