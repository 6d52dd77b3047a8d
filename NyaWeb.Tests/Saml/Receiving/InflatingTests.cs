using System.IO.Compression;
using System.Text;
using Microsoft.AspNetCore.Http;
using NyaWeb.Saml;
using NyaWeb.Saml.Receiving;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Saml.Receiving;

public class InflatingTests
{
    private static readonly string Xml = TestIdp.Lund.Message(
        "LogoutRequest",
        "",
        DateTimeOffset.UtcNow,
        TestIdp.NameId("lova")
    );

    [Theory]
    [InlineData(true, 0)]
    [InlineData(true, 7)]
    [InlineData(false, 0)]
    public async Task Message_WithOrWithoutItsLastBlockOrPadding_IsRead(bool isFinished, int padding)
    {
        var message = await ReadAsync([.. Deflate(isFinished), .. new byte[padding]]);

        Assert.Equal("name-of-lova", message.Root.LastChild!.InnerText);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(60)]
    [InlineData(200)]
    public async Task Message_ThatIsCutShort_IsRefused(int length)
    {
        var refusal = await Assert.ThrowsAsync<SamlRefusalException>(() =>
            ReadAsync(Deflate(isFinished: true)[..length])
        );

        Assert.Equal(RefusalCause.Malformed, refusal.Cause);
    }

    private static byte[] Deflate(bool isFinished)
    {
        var bytes = new MemoryStream();
        using var deflating = new DeflateStream(bytes, CompressionLevel.Optimal);
        deflating.Write(Encoding.UTF8.GetBytes(Xml));
        deflating.Flush();
        if (isFinished)
        {
            deflating.Close();
        }

        return bytes.ToArray();
    }

    private static Task<ReceivedMessage> ReadAsync(byte[] deflated)
    {
        var request = new DefaultHttpContext().Request;
        request.Method = "GET";
        request.QueryString = QueryString.Create("SAMLRequest", Convert.ToBase64String(deflated));
        return ReceivedMessage.ReadAsync(request);
    }
}
