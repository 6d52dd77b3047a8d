using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Web;

public class ApiTests(SharedSite shared) : IClassFixture<SharedSite>
{
    [Fact]
    public async Task Get_WithALanguage_NeitherChoosesNorNamesOne()
    {
        var reply = await (await shared.Site.SignInAsync()).GetAsync("/api/me?lang=en");

        Assert.Equal((200, null, null), (reply.Status, reply.Header("Set-Cookie"), reply.Header("Content-Language")));
    }

    [Theory]
    [InlineData("GET", "/api", 404)]
    [InlineData("GET", "/api/me.json", 404)]
    [InlineData("DELETE", "/api/session", 405)]
    public async Task Send_WhatItDoesNotHave_IsRefusedWithoutABodyOrAnAuditRecord(string method, string url, int status)
    {
        var reply = await (await shared.Site.SignInAsync()).SendAsync(new(method), url);

        Assert.Equal((status, ""), (reply.Status, reply.Body));
        Assert.Equal(401, (await shared.Site.Visitor().SendAsync(new(method), url)).Status);
        Assert.DoesNotContain("refused", shared.Site.AuditText);
    }

    [Fact]
    public async Task Get_IsLoggedByItsRoute()
    {
        await shared.Site.Visitor().GetAsync("/api/session");

        await Wait.UntilAsync(
            () => shared.Site.Log.Contains("\"RequestPath\":\"/api/session\",\"StatusCode\":401"),
            "the line"
        );
        Assert.DoesNotContain("(none)", shared.Site.Log);
    }
}
