using NyaWeb.Settings;
using StackExchange.Redis;

namespace NyaWeb.Storage;

/// <summary>
/// The store that several nodes share. A record is a hash of its value and expiry, and each change is one script,
/// which Redis runs atomically. Redis frees expired records by itself.
/// </summary>
internal sealed class RedisStateStore(IConnectionMultiplexer redis, TimeProvider time) : IStateStore
{
    public const string Setting = "Storage:Redis";

    /// <summary>Holds the format's version.</summary>
    public const string Prefix = "nyaweb:v1:";

    // ARGV[1] is always the time now, in Unix milliseconds.
    private const string Live = """
        local function live(key) return tonumber(redis.call('HGET', key, 'expires') or 0) > tonumber(ARGV[1]) end
        local function expire(key, at)
            redis.call('HSET', key, 'expires', at)
            local left = math.max(1, at - ARGV[1])
            redis.call('PEXPIRE', key, left)
            local group = redis.call('HGET', key, 'group')
            if group and redis.call('PTTL', group) < left then redis.call('PEXPIRE', group, left) end
        end

        """;

    private const string Add =
        Live
        + """
            if live(KEYS[1]) then return 0 end
            redis.call('DEL', KEYS[1])
            redis.call('HSET', KEYS[1], 'value', ARGV[2])
            if ARGV[4] ~= '' then
                redis.call('HSET', KEYS[1], 'group', ARGV[4])
                redis.call('SADD', ARGV[4], KEYS[1])
            end
            expire(KEYS[1], ARGV[3])
            return 1
            """;

    private const string Update =
        Live
        + """
            if not live(KEYS[1]) then return 0 end
            if ARGV[2] == '1' then redis.call('HSET', KEYS[1], 'value', ARGV[3]) end
            if ARGV[4] ~= '' then expire(KEYS[1], ARGV[4]) end
            return 1
            """;

    private const string Remove = Live + "return live(KEYS[1]) and redis.call('DEL', KEYS[1]) or 0";

    private const string Members =
        Live
        + """
            local keys = {}
            for _, key in ipairs(redis.call('SMEMBERS', KEYS[1])) do
                if live(key) then table.insert(keys, key) else redis.call('SREM', KEYS[1], key) end
            end
            return keys
            """;

    /// <summary>Requests fail at once while Redis is away, rather than queue up, and the client keeps reconnecting.</summary>
    public static ConfigurationOptions OptionsFrom(string connectionString)
    {
        try
        {
            var options = ConfigurationOptions.Parse(
                $"connectTimeout=1000,syncTimeout=1000,asyncTimeout=1000,{connectionString}"
            );
            options.AbortOnConnectFail = false;
            options.BacklogPolicy = BacklogPolicy.FailFast;
            options.ReconnectRetryPolicy = new LinearRetry(500);
            options.IncludeDetailInExceptions = false;
            return options.EndPoints.Count > 0 && !connectionString.Contains("://")
                ? options
                : throw new ArgumentException("No host.");
        }
        catch (ArgumentException)
        {
            // The value is left out: it may hold a password.
            throw new SettingException(
                Setting,
                "must be a connection string such as redis.example.se:6379,password=PASSWORD."
            );
        }
    }

    public async ValueTask<bool> AddAsync(string key, byte[] value, DateTimeOffset expires, string? group = null) =>
        (bool)await RunAsync(Add, key, value, expires.ToUnixTimeMilliseconds(), group is null ? "" : Prefix + group);

    public async ValueTask<StoredRecord?> FindAsync(string key)
    {
        var fields = await CallAsync(database => database.HashGetAsync(Prefix + key, ["value", "expires"]));
        if (fields[1].IsNull)
        {
            return null;
        }

        var expires = DateTimeOffset.FromUnixTimeMilliseconds((long)fields[1]);
        return expires > time.GetUtcNow() ? new StoredRecord((byte[])fields[0]!, expires) : null;
    }

    public async ValueTask<bool> UpdateAsync(string key, byte[]? value = null, DateTimeOffset? expires = null) =>
        (bool)
            await RunAsync(
                Update,
                key,
                value is null ? 0 : 1,
                value ?? [],
                expires is null ? "" : (RedisValue)expires.Value.ToUnixTimeMilliseconds()
            );

    public async ValueTask<bool> RemoveAsync(string key) => (bool)await RunAsync(Remove, key);

    public async ValueTask<IReadOnlyList<string>> KeysInAsync(string group) =>
        [.. ((string[])(await RunAsync(Members, group))!).Select(key => key[Prefix.Length..])];

    public ValueTask PurgeAsync() => ValueTask.CompletedTask;

    private Task<RedisResult> RunAsync(string script, string key, params RedisValue[] arguments) =>
        CallAsync(database =>
            database.ScriptEvaluateAsync(
                script,
                [Prefix + key],
                [time.GetUtcNow().ToUnixTimeMilliseconds(), .. arguments]
            )
        );

    private async Task<T> CallAsync<T>(Func<IDatabase, Task<T>> call)
    {
        try
        {
            return await call(redis.GetDatabase());
        }
        catch (Exception e) when (e is RedisException or RedisTimeoutException)
        {
            throw new StoreUnavailableException(e);
        }
    }
}
