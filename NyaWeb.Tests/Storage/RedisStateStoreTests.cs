using NyaWeb.Storage;
using NyaWeb.Tests.Support;
using StackExchange.Redis;

namespace NyaWeb.Tests.Storage;

public sealed class SharedRedis : IAsyncLifetime, IDisposable
{
    private readonly RedisServer _server = new();

    internal RedisConnection Connection { get; private set; } = null!;

    // The client's own, patient time-outs: the rest of the suite runs beside these tests.
    public async Task InitializeAsync() =>
        Connection = new(ConfigurationOptions.Parse((await _server.StartAsync()).Address));

    public Task DisposeAsync() => Task.Run(Connection.Dispose);

    public void Dispose() => _server.Dispose();
}

[Trait(Needs.Name, Needs.Program)]
public sealed class RedisStateStoreTests(SharedRedis redis) : StateStoreContract, IClassFixture<SharedRedis>
{
    internal override IStateStore Store => new RedisStateStore(redis.Connection, Clock);

    [Fact]
    public async Task Update_LaterExpiry_RedisKeepsTheRecordAndItsGroupThatLong()
    {
        await Store.AddAsync("record", [], Clock.GetUtcNow().AddMinutes(10), "group");
        await Store.UpdateAsync("record", expires: Clock.GetUtcNow().AddHours(5));

        Assert.All(["record", "group"], key =>
            Assert.InRange(
                redis.Connection.Database().KeyTimeToLive(RedisStateStore.Prefix + key)!.Value.TotalHours,
                4,
                5
            )
        );
    }
}
