using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;
using StackExchange.Redis;

namespace NyaWeb.Storage;

/// <summary>
/// Keeps this node's antiforgery keys the same as those in Redis. They change when another node makes one, and when
/// Redis loses its data. The framework looks again for a key that it does not know only during its first two minutes.
/// </summary>
internal sealed class SharedKeyRing(
    IStateStore store,
    RedisConnection redis,
    ReloadableKeyManager keys,
    IDataProtectionProvider protection,
    TimeProvider time
)
{
    public const string ListName = $"{RedisStateStore.Prefix}data-protection";
    private const string Turn = "key-ring-turn1";

    private RedisValue[] _loaded = [];

    /// <summary>Nodes take a lock for this. Otherwise two nodes that find no key would each create one.</summary>
    public async Task ReloadIfChangedAsync()
    {
        var stored = await redis.CallAsync(database => database.ListRangeAsync(ListName));
        if (stored.Length > 0 && stored.SequenceEqual(_loaded))
        {
            return;
        }

        // If a node dies while it holds the lock, the lock expires.
        while (!await store.AddAsync(Turn, [], time.GetUtcNow().AddSeconds(10)))
        {
            await Task.Delay(50);
        }

        try
        {
            keys.Reload();
            protection.CreateProtector(Turn).Protect("");
        }
        catch (CryptographicException e)
        {
            throw new StoreUnavailableException(e);
        }

        _loaded = stored;
        await store.RemoveAsync(Turn);
    }
}
