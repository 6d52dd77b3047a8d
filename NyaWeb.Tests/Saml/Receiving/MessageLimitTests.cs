using CsCheck;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Saml.Receiving;

public class MessageLimitTests(SharedSite shared) : IClassFixture<SharedSite>
{
    private Site Site => shared.Site;

    [Theory]
    [InlineData(1_000_000, true)]
    [InlineData(1_050_000, false)]
    [InlineData(3_000_000, false)]
    public async Task Post_LargeMessage_IsAcceptedUpToOneMegabyte(int padding, bool isAccepted)
    {
        var login = new Login { Attributes = Login.Attribute("urn:padding", new string('x', padding)) };

        await (isAccepted ? Site.AcceptsAsync(login) : Site.RefusesAsync(login, "TooLarge"));
    }

    [Theory]
    [InlineData(64, true)]
    [InlineData(65, false)]
    [InlineData(50_000, false)]
    public async Task Post_DeepMessage_IsAcceptedUpTo64Levels(int levels, bool isAccepted)
    {
        var nested = string.Concat(Enumerable.Repeat("<a>", levels - 1).Concat(Enumerable.Repeat("</a>", levels - 1)));
        var login = new Login { Response = xml => xml.Change("<samlp:Status>", $"{nested}$0") };

        await (isAccepted ? Site.AcceptsAsync(login) : Site.RefusesAsync(login, "TooLarge"));
    }

    [Fact]
    public async Task Get_LogoutThatInflatesToMegabytes_IsRefused()
    {
        var bomb = Uri.EscapeDataString(SentMessage.Deflate($"<a>{new string(' ', 5_000_000)}</a>"));

        Assert.Equal("TooLarge", (await Site.Visitor().GetAsync($"/saml/slo?SAMLRequest={bomb}")).Cause);
    }

    [Theory]
    [InlineData("application/x-www-form-urlencoded", "")]
    [InlineData("application/x-www-form-urlencoded", "SAMLResponse=")]
    [InlineData("application/x-www-form-urlencoded", "SAMLResponse=%00%ff!")]
    [InlineData("application/x-www-form-urlencoded", "SAMLResponse=PGEvPg%3D%3D")]
    [InlineData("application/x-www-form-urlencoded", "SAMLResponse=PGEvPg%3D%3D&SAMLResponse=PGEvPg%3D%3D")]
    [InlineData("application/x-www-form-urlencoded; charset=utf-7", "SAMLResponse=PGEvPg%3D%3D")]
    [InlineData("multipart/form-data", "x")]
    [InlineData("multipart/form-data; boundary=b", "x")]
    [InlineData("application/json", "{}")]
    public async Task Post_NoSamlMessage_IsRefused(string type, string body)
    {
        var visitor = Site.Visitor();
        var content = new StringContent(body)
        {
            Headers = { ContentType = System.Net.Http.Headers.MediaTypeHeaderValue.Parse(type) },
        };

        await Site.RefusedAsync(visitor, await visitor.SendAsync(HttpMethod.Post, "/saml/acs", content), "Malformed");
    }

    [Fact]
    public async Task Post_ResponseDamagedAnywhere_IsNeverAFaultAndNeverAnotherUser()
    {
        var damage = Gen.Select(
            Gen.Double[0, 0.999],
            Gen.Int[0, 40],
            Seeded.OneOf("", "<", "\"", "&#0;", "<a/>", "ö", "9", " ", "<!---->", "=\"\"")
        );
        foreach (var (where, removed, added) in damage.Cases(300))
        {
            var visitor = Site.Visitor();
            var xml = await visitor.FetchResponseAsync();
            var at = (int)(where * (xml.Length - 40));

            var reply = await visitor.PostResponseAsync(
                xml[..at] + added + xml[(at + (removed % 3 == 0 ? removed : 0))..]
            );

            Assert.InRange(reply.Status, 302, 499);
            Assert.Equal(
                reply.Status == 302 ? "lova@lu.se" : null,
                await visitor.IsSignedInAsync() ? (await visitor.MeAsync())["userId"].Text() : null
            );
        }
    }
}
