using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Web;

public class HeaderTests(SharedSite shared) : IClassFixture<SharedSite>
{
    [Theory]
    [InlineData("/")]
    [InlineData("/api/me")]
    [InlineData("/lists?format=csv")]
    [InlineData("/missing")]
    [InlineData("/saml/acs")]
    public async Task Get_Anything_HasTheSecurityHeaders(string url)
    {
        var reply = await (await shared.Site.SignInAsync()).GetAsync(url);

        Assert.Matches("^default-src 'none';.* frame-ancestors 'none'$", reply.Header("Content-Security-Policy"));
        Assert.DoesNotMatch(@"unsafe-|\*|http:", reply.Header("Content-Security-Policy"));
        Assert.Equal(
            ["no-store", "nosniff", "DENY", "same-origin", "max-age=31536000"],
            new[]
            {
                "Cache-Control",
                "X-Content-Type-Options",
                "X-Frame-Options",
                "Referrer-Policy",
                "Strict-Transport-Security",
            }.Select(reply.Header)
        );
        Assert.All(reply.Header("Set-Cookie")?.Split('\n') ?? [], cookie =>
            Assert.Matches("^__Host-.*; secure;.*httponly", cookie)
        );
    }

    [Fact]
    public async Task Get_Document_AllowsInlineStylesButNothingElseThatAPageDoesNot()
    {
        var visitor = await shared.Site.SignInAsync();
        var page = await visitor.GetAsync("/applicants/A0000001");

        var document = await visitor.FollowAsync(page, "#documents a");

        Assert.Equal(
            page.Header("Content-Security-Policy")!.Change("style-src 'self'", "style-src 'unsafe-inline'"),
            document.Header("Content-Security-Policy")
        );
    }

    [Fact]
    public async Task Get_StyleSheet_IsPublicAndCacheable()
    {
        var visitor = shared.Site.Visitor();

        var reply = await visitor.GetAsync(
            (await visitor.GetAsync("/")).Attributes("[rel=stylesheet]", "href").Single()
        );

        Assert.Equal((200, "public, max-age=86400"), (reply.Status, reply.Header("Cache-Control")));
    }

    [Fact]
    public async Task Get_StartPageOfAPublicSite_OffersNoTestAccount() =>
        Assert.Equal("Logga in", (await shared.Site.Visitor().GetAsync("/")).Text("main .button"));
}
