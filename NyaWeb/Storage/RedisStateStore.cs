using StackExchange.Redis;

namespace NyaWeb.Storage;

/// <summary>The store that several nodes share. A record is a hash of its value and expiry, which Redis frees by itself.</summary>
internal sealed class RedisStateStore(RedisConnection redis, TimeProvider time) : IStateStore
{
    /// <summary>Holds the format's version.</summary>
    public const string Prefix = "nyaweb:v1:";

    public async ValueTask<bool> AddAsync(string key, byte[] value, DateTimeOffset expires, string? group = null)
    {
        var groupKey = group is null ? "" : Prefix + group;
        return (bool)await RunAsync(RedisScripts.Add, key, value, expires.ToUnixTimeMilliseconds(), groupKey);
    }

    public async ValueTask AddWithinAsync(Quota quota, string key, byte[] value, DateTimeOffset expires) =>
        await RunAsync(
            RedisScripts.AddWithin,
            key,
            value,
            expires.ToUnixTimeMilliseconds(),
            Prefix + quota.Name,
            quota.MaxRecords
        );

    public async ValueTask<StoredRecord?> FindAsync(string key)
    {
        var fields = (RedisValue[])(await RunAsync(RedisScripts.Find, key))!;
        if (fields[1].IsNull)
        {
            return null;
        }

        var expires = DateTimeOffset.FromUnixTimeMilliseconds((long)fields[1]);
        return expires > time.GetUtcNow() ? new StoredRecord((byte[])fields[0]!, expires) : null;
    }

    public async ValueTask<bool> UpdateAsync(string key, byte[]? value = null, DateTimeOffset? expires = null)
    {
        var expiry = expires is null ? RedisValue.EmptyString : expires.Value.ToUnixTimeMilliseconds();
        return (bool)await RunAsync(RedisScripts.Update, key, value is null ? 0 : 1, value ?? [], expiry);
    }

    public async ValueTask<bool> RemoveAsync(string key) => (bool)await RunAsync(RedisScripts.Remove, key);

    public async ValueTask<IReadOnlyList<string>> KeysInAsync(string group)
    {
        var keys = (string[])(await RunAsync(RedisScripts.Members, group))!;
        return [.. keys.Select(key => key[Prefix.Length..])];
    }

    public async IAsyncEnumerable<string> KeysStartingAsync(string prefix)
    {
        var cursor = "0";
        do
        {
            object[] arguments = [cursor, "MATCH", $"{Prefix}{prefix}*", "COUNT", 1000];
            var step = await redis.CallAsync(database =>
                database.ExecuteAsync("SCAN", arguments, CommandFlags.DemandMaster)
            );
            cursor = (string)step[0]!;
            foreach (var key in (string[])step[1]!)
            {
                yield return key[Prefix.Length..];
            }
        } while (cursor != "0");
    }

    public ValueTask PurgeAsync() => ValueTask.CompletedTask;

    private Task<RedisResult> RunAsync(string script, string key, params RedisValue[] arguments)
    {
        RedisValue[] withNow = [time.GetUtcNow().ToUnixTimeMilliseconds(), .. arguments];
        return redis.CallAsync(database => database.ScriptEvaluateAsync(script, [Prefix + key], withNow));
    }
}
