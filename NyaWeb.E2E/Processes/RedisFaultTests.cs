using System.Globalization;
using System.Text.RegularExpressions;
using NyaWeb.E2E.Support;
using NyaWeb.Storage;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Processes;

public sealed class RedisFaultTests : IAsyncLifetime
{
    private readonly RedisServer _redis = new();
    private readonly SiteSettings _settings = new();
    private Node _node = null!;

    public async Task InitializeAsync()
    {
        _settings["Storage:Redis"] = (await _redis.StartAsync()).PatientAddress;
        _node = await new Node(_settings).StartAsync();
    }

    public Task DisposeAsync()
    {
        Cleanup.All([_node, _redis, _settings]);
        return Task.CompletedTask;
    }

    [Theory]
    [InlineData("REPLICAOF 127.0.0.1 1", "REPLICAOF NO ONE")]
    [InlineData("CONFIG SET min-replicas-to-write 1", "CONFIG SET min-replicas-to-write 0")]
    [InlineData("CONFIG SET maxmemory 1", "CONFIG SET maxmemory 0")]
    public async Task Redis_RefusesWrites_ReadyAndDoctorTellUntilItTakesThem(string fault, string cure)
    {
        _node.Errors.Expect("session store cannot be used");
        _redis.Command(fault.Split(' '));

        Assert.Equal(503, (await _node.Visitor().GetAsync("/health/ready")).Status);
        Assert.Equal(503, (await _node.Visitor().GetAsync("/saml/login")).Status);
        Assert.Contains("FAIL  The session store", _node.RunHere("doctor").Output);

        _redis.Command(cure.Split(' '));
        await _node.Visitor().ReadyBecomesAsync(200);
        await _node.Visitor().SignInAsync();
    }

    [Theory]
    [InlineData(3900, 400)]
    [InlineData(600, 2000)]
    public async Task Logins_WithoutEndOnASmallRedis_LeaveRoomForUsers(int addressLength, int count)
    {
        _redis.Command("CONFIG", "SET", "maxmemory", "2mb");
        var user = await _node.Visitor().SignInAsync();

        for (var i = 0; i < count; i++)
        {
            await _node.Visitor().StartLoginAsync(returnUrl: $"/{new string('&', addressLength)}");
        }

        var used = int.Parse(
            Regex.Match(_redis.Command("INFO", "memory"), @"used_memory:(\d+)").Groups[1].Value,
            CultureInfo.InvariantCulture
        );
        Assert.InRange(used, 1, 2 << 20);
        Assert.Equal(200, (await user.GetAsync("/lists")).Status);
        await _node.Visitor().SignInAsync();
    }

    [Fact]
    public async Task Store_WhenRedisIsFull_AddsNothingButKeepsSessionsAlive()
    {
        using var connection = new RedisConnection(RedisConnection.OptionsFrom(_redis.PatientAddress));
        var store = new RedisStateStore(connection, TimeProvider.System);
        var soon = DateTimeOffset.UtcNow.AddMinutes(5);
        await store.AddAsync("session", [1], soon);

        _redis.Command("CONFIG", "SET", "maxmemory", "1");

        await Assert.ThrowsAsync<StoreUnavailableException>(async () => await store.AddAsync("new", [1], soon));
        await Assert.ThrowsAsync<StoreUnavailableException>(async () =>
            await store.AddWithinAsync(new("q", 9), "new", [1], soon)
        );
        Assert.True(await store.UpdateAsync("session", expires: soon.AddHours(1)));
    }

    [Theory]
    [InlineData("return redis.call('DEL', unpack(redis.call('KEYS', '*subject1:*')))", "0")]
    [InlineData("return 0", "1")]
    public async Task Logout_WhenTheIndexIsEvictedOrRedisIsFull_EndsTheSession(string eviction, string maxMemory)
    {
        var user = await _node.Visitor().SignInAsync();
        var leaver = await _node.Visitor().SignInAsync(new() { User = "leaver" });
        var request = TestIdp.Lund.Message("LogoutRequest", "", user.Now, TestIdp.NameId("lova"));
        _redis.Command("EVAL", eviction, "0");
        _redis.Command("CONFIG", "SET", "maxmemory", maxMemory);

        var answer = await _node.Visitor().PostSoapAsync(TestIdp.Envelope(TestIdp.Lund.Sign(request)));

        Assert.Contains("status:Success", answer.Body);
        Assert.False(await user.IsSignedInAsync());
        if (maxMemory == "1")
        {
            Assert.Equal("/signed-out?result=here", (await leaver.SignOutAsync()).Location);
        }

        Assert.False(await leaver.IsSignedInAsync());
    }

    [Fact]
    public void Doctor_ObjectsToARedisThatEvictsOrDoesNotPersist()
    {
        Assert.DoesNotContain("warn  Redis", _node.RunHere("doctor").Output);

        _redis.Command("CONFIG", "SET", "maxmemory-policy", "volatile-lru", "appendonly", "no");

        Assert.Matches("warn  Redis may evict.*\nwarn  Redis does not persist", _node.RunHere("doctor").Output);
    }

    [Fact]
    public async Task Nodes_AfterRedisHasLostItsData_AgreeOnAntiforgeryKeysAgain()
    {
        await (await _node.Visitor().SignInAsync()).GetAsync("/");
        _redis.Command("FLUSHALL");
        using var settings = new SiteSettings { ["Storage:Redis"] = _redis.PatientAddress };
        using var later = await new Node(settings).StartAsync();
        Array.ForEach([_node, later], node => node.Errors.Expect("token could not be decrypted"));

        async Task<bool> AcceptsAsync(Node maker, Node taker)
        {
            const string Field = "__RequestVerificationToken";
            var user = await maker.Visitor().SignInAsync();
            var token = (await user.GetAsync("/")).Attributes($"[name={Field}]", "value")[0];
            return (await user.Copy(taker.Http).PostAsync("/saml/logout", (Field, token))).Status == 302;
        }

        await Wait.UntilAsync(
            async () => await AcceptsAsync(_node, later) && await AcceptsAsync(later, _node),
            "the same keys",
            seconds: 40
        );
    }
}
