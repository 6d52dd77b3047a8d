using System.Collections.Concurrent;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Saml.Metadata;

public sealed class MdqTests : IAsyncLifetime
{
    private const string LundPath = "/mdq/entities/https%3A%2F%2Fidp.lu.se.test%2Fidp";
    private const string LundLogin = "/saml/login?entityID=https://idp.lu.se.test/idp";

    private readonly ConcurrentQueue<string> _asked = new();
    private readonly LoopbackServer _service;
    private readonly Site _site;
    private RequestDelegate _lund = LoopbackServer.Text(Entity(TestIdp.Lund));

    public MdqTests()
    {
        _service = new(context =>
        {
            var target = context.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget;
            _asked.Enqueue(target);
            return (
                target == LundPath ? _lund
                : target.Contains("uu.se") ? LoopbackServer.Text(Entity(TestIdp.Uppsala))
                : LoopbackServer.Status(404)
            )(context);
        });
        _site = new(new SiteSettings().WithSigned($"{_service.Url}/mdq/", "Mdq"));
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await _site.DisposeAsync();
        await _service.DisposeAsync();
    }

    [Fact]
    public async Task Login_ManyAtOnce_AsksOnceUntilTheAnswerIsOld()
    {
        await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => _site.AcceptsAsync(new())));
        Assert.Equal([LundPath], _asked);

        var rolled = TestIdp.Lund with { Keys = [TestKeys.Other] };
        _lund = LoopbackServer.Text(Entity(rolled));
        _site.Clock.Advance(TimeSpan.FromHours(1));
        await _site.AcceptsAsync(new(), rolled);
    }

    [Fact]
    public async Task Login_UnknownEntity_IsRememberedAsAMissForAWhile()
    {
        for (var i = 0; i < 3; i++)
        {
            Assert.Equal(
                "UnknownIdentityProvider",
                (await _site.Visitor().GetAsync("/saml/login?entityID=../../x?y")).Cause
            );
            _site.Clock.Advance(TimeSpan.FromMinutes(3));
        }

        Assert.Equal(["/mdq/entities/..%2F..%2Fx%3Fy", "/mdq/entities/..%2F..%2Fx%3Fy"], _asked);
    }

    [Theory]
    [InlineData("another entity", "that was asked for")]
    [InlineData("unsigned", "not signed")]
    [InlineData("endless", "over 1 MB")]
    [InlineData("silent", "within 5 seconds")]
    public async Task Login_BadReply_IsRefusedAndLogged(string reply, string logged)
    {
        _lund = reply switch
        {
            "another entity" => LoopbackServer.Text(Entity(TestIdp.Uppsala)),
            "unsigned" => LoopbackServer.Text(TestIdp.Lund.Metadata),
            "endless" => LoopbackServer.Text(Entity(TestIdp.Lund) + new string(' ', 2_000_000)),
            _ => context => Task.Delay(Timeout.Infinite, context.RequestAborted),
        };

        Assert.Equal("UnknownIdentityProvider", (await _site.Visitor().GetAsync(LundLogin)).Cause);
        Assert.Contains(logged, _site.Log);
    }

    [Fact]
    public async Task Login_ServiceIsDown_UsesTheCopyOnDiskUntilItExpires()
    {
        await _site.AcceptsAsync(new());
        _lund = LoopbackServer.Status(503);

        await _site.RestartAsync();
        await _site.AcceptsAsync(new());

        _site.Clock.Advance(TimeSpan.FromDays(8));
        Assert.Equal("UnknownIdentityProvider", (await _site.Visitor().GetAsync(LundLogin)).Cause);
    }

    [Fact]
    public async Task Login_EntityHasBeenWithdrawn_ItsCopyIsDropped()
    {
        await _site.AcceptsAsync(new());

        foreach (var status in new[] { 404, 503 })
        {
            _lund = LoopbackServer.Status(status);
            _site.Clock.Advance(TimeSpan.FromHours(1));
            Assert.Equal("UnknownIdentityProvider", (await _site.Visitor().GetAsync(LundLogin)).Cause);
        }
    }

    [Fact]
    public async Task LoginPage_WithMdqAlone_OffersTheListedIssuers()
    {
        (_site.Settings["Access:Issuers:0:EntityId"], _site.Settings["Access:Issuers:1:EntityId"]) = (
            TestIdp.Uppsala.EntityId,
            TestIdp.Lund.EntityId
        );
        await _site.RestartAsync();

        Assert.Equal(
            ["Lunds universitet", "Uppsala universitet"],
            (await _site.Visitor().GetAsync("/login")).Texts("#organisations a")
        );
    }

    private static string Entity(TestIdp idp) =>
        XmlSecurity.Sign(
            idp.Metadata.Change(" entityID", $" validUntil=\"{TestIdp.Time(DateTimeOffset.UtcNow.AddDays(7))}\"$0"),
            TestKeys.Federation
        );
}
