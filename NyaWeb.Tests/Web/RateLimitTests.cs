using System.Net;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Web;

public class RateLimitTests
{
    [Fact]
    public async Task Views_OverTheUsersLimit_AreRefusedForThatUserOnly()
    {
        await using var site = new Site(new() { ["RateLimits:Enabled"] = null, ["RateLimits:UserPerMinute"] = "3" });
        Visitor[] sessions = [await site.SignInAsync(), await site.SignInAsync()];

        Reply[] replies =
        [
            await sessions[0].GetAsync("/applicants/A0000001"),
            await sessions[1].GetAsync("/lists"),
            await sessions[0].GetAsync("/statistics?format=csv"),
            await sessions[1].SubmitAsync("/", "/applicants", ("query", "berg")),
        ];

        Assert.Equal([200, 200, 200, 429], replies.Select(reply => reply.Status));
        Assert.Equal(("RateLimited", "60"), (replies[^1].Cause, replies[^1].Header("Retry-After")));
        Assert.Contains("RateLimited", site.AuditText);
        Assert.Equal(200, (await (await site.SignInAsync(new() { User = "colleague" })).GetAsync("/lists")).Status);
        Assert.Equal(302, (await sessions[0].SignOutAsync()).Status);
    }

    [Fact]
    public async Task Logins_AWholeCampusBehindOneAddress_AllPassTheDefaultLimit()
    {
        await using var site = new Site(new() { ["RateLimits:Enabled"] = null });

        for (var i = 0; i < 1000; i++)
        {
            Assert.Equal(302, (await site.Visitor().GetAsync("/saml/login")).Status);
        }
    }

    [Theory]
    [InlineData(null, "127.0.0.1", "192.0.2.1", "192.0.2.2", 429)]
    [InlineData("127.0.0.2", "127.0.0.1", "192.0.2.1", "192.0.2.2", 429)]
    [InlineData("127.0.0.0/24", "127.0.0.1", "192.0.2.1", "192.0.2.2", 200)]
    [InlineData("127.0.0.1", "::ffff:127.0.0.1", "192.0.2.1", "192.0.2.2", 200)]
    [InlineData("127.0.0.1", "127.0.0.1", "192.0.2.1, 192.0.2.9", "192.0.2.2, 192.0.2.9", 429)]
    [InlineData("127.0.0.1", "127.0.0.1", "2001:db8::1", "2001:db8::2", 429)]
    public async Task PublicRoute_ForwardedAddress_IsBelievedOnlyFromAConfiguredProxy(
        string? proxies,
        string peer,
        string first,
        string second,
        int status
    )
    {
        await using var site = new Site(
            new()
            {
                ["RateLimits:Enabled"] = null,
                ["RateLimits:PublicPerMinute"] = "1",
                ["RateLimits:TrustedProxies"] = proxies,
            }
        );
        async Task<int> GetAsync(string path, string forwarded) => (
                await site.Server.SendAsync(context =>
                {
                    (context.Request.Method, context.Request.Path) = ("GET", path);
                    (context.Connection.RemoteIpAddress, context.Request.Headers["X-Forwarded-For"]) = (
                        IPAddress.Parse(peer),
                        forwarded
                    );
                })
            ).Response.StatusCode;

        Assert.Equal(
            (200, status, 200),
            (await GetAsync("/about", first), await GetAsync("/check", second), await GetAsync("/health/ready", second))
        );
    }
}
