using NyaWeb.E2E.Support;
using NyaWeb.Storage;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Processes;

/// <summary>Each case has a Redis of its own, so that no other test meets a node that is still recovering.</summary>
[Collection(nameof(Alone))]
public sealed class RedisOutageTests
{
    [Theory]
    [InlineData("KILL")]
    [InlineData("STOP")]
    public async Task Redis_DownOrFrozen_Gives503AndNeverAccessUntilItIsBack(string signal)
    {
        using var cluster = new Cluster { HasDefaultTimeOuts = true };
        await cluster.InitializeAsync();
        cluster.First.Errors.Expect("session store cannot be used");
        cluster.Second.Errors.Expect("session store cannot be used");
        var visitor = await cluster.First.Visitor().SignInAsync();
        var stranger = cluster.First.Visitor();
        var response = await stranger.FetchResponseAsync();

        cluster.Redis.Child.Signal(signal);

        var replies = await Task.WhenAll(
            visitor.GetAsync("/api/me"),
            visitor.GetAsync("/applicants/A0000001"),
            visitor.GetAsync("/health/ready"),
            stranger.GetAsync("/saml/login"),
            stranger.PostResponseAsync(response)
        );
        Assert.All(replies, reply => Assert.Equal(503, reply.Status));
        Assert.Equal("Unavailable", replies[1].Cause);
        Assert.Equal(200, (await visitor.GetAsync("/health/live")).Status);

        await (signal == "KILL" ? cluster.Redis.StartAsync() : Task.Run(() => cluster.Redis.Child.Signal("CONT")));
        Assert.Equal(200, await StatusAfterRecoveryAsync(visitor));
        Assert.Equal(200, await StatusAfterRecoveryAsync(visitor.Copy(cluster.Second.Http)));
        Assert.Equal(401, await StatusAfterRecoveryAsync(stranger));
    }

    [Fact]
    public async Task Start_WhileRedisIsDown_IsUnreadyAndThenRecovers()
    {
        using var redis = new RedisServer();
        using var settings = new SiteSettings { ["Storage:Redis"] = redis.Address };
        using var node = await new Node(settings).StartAsync();
        node.Errors.Expect("session store cannot be used|reading the key ring");
        Assert.Equal(503, (await node.Visitor().GetAsync("/health/ready")).Status);

        await redis.StartAsync();

        await node.Visitor().ReadyBecomesAsync(200);
        Assert.Equal(200, (await (await node.Visitor().SignInAsync()).SearchAsync("anna")).Status);
    }

    [Fact]
    public async Task Call_ThatHangs_IsEndedByOurOwnTimeOutAndNotByTheClientsLaterOne()
    {
        using var redis = await new RedisServer().StartAsync();
        using var connection = new RedisConnection(RedisConnection.OptionsFrom(redis.Address));
        await connection.OpenAsync();

        var failure = await Assert.ThrowsAsync<StoreUnavailableException>(() =>
            connection.CallAsync(_ => new TaskCompletionSource<bool>().Task)
        );

        Assert.Contains("did not answer in time", failure.Message);
    }

    /// <summary>
    /// One good answer does not end the 503s. The Redis client may time out an attempt from before it reconnected, and
    /// then counts the server as down until its next heartbeat, a second later.
    /// </summary>
    private static async Task<int> StatusAfterRecoveryAsync(Visitor visitor)
    {
        var status = 503;
        await Wait.UntilAsync(
            async () => (status = (await visitor.GetAsync("/api/me")).Status) != 503,
            "the node to recover"
        );
        return status;
    }
}
