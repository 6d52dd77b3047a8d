namespace NyaWeb.Storage;

/// <summary>
/// The store's changes, each of which Redis runs atomically. ARGV[1] is always the time now, in Unix milliseconds.
/// Redis holds a script to <c>maxmemory</c> only at its first write, so a script that adds must begin by adding.
/// </summary>
internal static class RedisScripts
{
    /// <summary>ARGV: now, value, expiry, group.</summary>
    public const string Add =
        Helpers
        + """
            if live(KEYS[1]) then return 0 end
            redis.call('HSET', KEYS[1], 'value', ARGV[2])
            redis.call('HDEL', KEYS[1], 'group')
            if ARGV[4] ~= '' then
                redis.call('HSET', KEYS[1], 'group', ARGV[4])
                redis.call('SADD', ARGV[4], KEYS[1])
            end
            expire(KEYS[1], ARGV[3])
            return 1
            """;

    /// <summary>
    /// ARGV: now, value, expiry, quota, most records. When three quarters of Redis are full the quota shrinks,
    /// down to 20 records, so that the rest is left for sessions.
    /// </summary>
    public const string AddWithin =
        Helpers
        + """
            local function crowded()
                local info = redis.pcall('INFO', 'memory')
                if type(info) ~= 'string' then return false end
                local most = tonumber(string.match(info, '\nmaxmemory:(%d+)') or 0)
                return most > 0 and tonumber(string.match(info, '\nused_memory:(%d+)')) > most * 0.75
            end
            local quota = ARGV[4]
            redis.call('HSET', KEYS[1], 'value', ARGV[2], 'quota', quota)
            expire(KEYS[1], ARGV[3])
            redis.call('ZADD', quota, ARGV[3], KEYS[1])
            redis.call('ZREMRANGEBYSCORE', quota, '-inf', ARGV[1])
            outlive(quota, ARGV[3] - ARGV[1])
            local count = redis.call('ZCARD', quota)
            local excess = count - ARGV[5]
            if count > 20 and crowded() then excess = math.max(excess, math.min(count - 20, 4)) end
            for _ = 1, excess do redis.call('DEL', redis.call('ZPOPMIN', quota)[1]) end
            return 1
            """;

    /// <summary>
    /// ARGV: now, whether to set the value, value, expiry. A new expiry alone takes no room, and begins with a write
    /// that a full Redis allows, so that those who are signed in stay so.
    /// </summary>
    public const string Update =
        Helpers
        + """
            if not live(KEYS[1]) then return 0 end
            if ARGV[2] == '1' then redis.call('HSET', KEYS[1], 'value', ARGV[3]) end
            if ARGV[4] ~= '' then expire(KEYS[1], ARGV[4]) end
            return 1
            """;

    public const string Remove =
        Helpers
        + """
            if not live(KEYS[1]) then return 0 end
            local quota = redis.call('HGET', KEYS[1], 'quota')
            if quota then redis.call('ZREM', quota, KEYS[1]) end
            return redis.call('DEL', KEYS[1])
            """;

    /// <summary>
    /// A record whose group has been evicted counts as absent. Otherwise a session would outlive the index by which
    /// its IdP's logout finds it.
    /// </summary>
    public const string Find = """
        local record = redis.call('HMGET', KEYS[1], 'value', 'expires', 'group')
        if record[3] and redis.call('SISMEMBER', record[3], KEYS[1]) == 0 then return {false, false} end
        return record
        """;

    public const string Members =
        Helpers
        + """
            local keys = {}
            for _, key in ipairs(redis.call('SMEMBERS', KEYS[1])) do
                if live(key) then table.insert(keys, key) else redis.call('SREM', KEYS[1], key) end
            end
            return keys
            """;

    private const string Helpers = """
        local function live(key) return tonumber(redis.call('HGET', key, 'expires') or 0) > tonumber(ARGV[1]) end
        local function outlive(key, left) if redis.call('PTTL', key) < left then redis.call('PEXPIRE', key, left) end end
        local function expire(key, at)
            local left = math.max(1, at - ARGV[1])
            redis.call('PEXPIRE', key, left)
            redis.call('HSET', key, 'expires', at)
            local group = redis.call('HGET', key, 'group')
            if group then outlive(group, left) end
        end

        """;
}
