namespace NyaWeb.Storage;

internal readonly record struct StoredRecord(byte[] Value, DateTimeOffset Expires);

/// <summary>
/// Expiring records, shared by everything that serves the site. Each call is atomic, an expired record counts as absent,
/// and a store that cannot answer throws <see cref="StoreUnavailableException"/>.
/// </summary>
internal interface IStateStore
{
    /// <summary>False, and no change, if the key is taken.</summary>
    ValueTask<bool> AddAsync(string key, byte[] value, DateTimeOffset expires, string? group = null);

    /// <summary>Adds a record under a new key, and removes the quota's oldest if there are then too many.</summary>
    ValueTask AddWithinAsync(Quota quota, string key, byte[] value, DateTimeOffset expires);

    ValueTask<StoredRecord?> FindAsync(string key);

    /// <summary>Changes what is not null. It never brings a removed record back.</summary>
    ValueTask<bool> UpdateAsync(string key, byte[]? value = null, DateTimeOffset? expires = null);

    /// <summary>True for exactly one of several callers.</summary>
    ValueTask<bool> RemoveAsync(string key);

    /// <summary>The keys of the live records that were added to the group.</summary>
    ValueTask<IReadOnlyList<string>> KeysInAsync(string group);

    /// <summary>Goes through the whole store, a little at a time. A key may come twice, or have just expired.</summary>
    IAsyncEnumerable<string> KeysStartingAsync(string prefix);

    /// <summary>Frees the room that expired records take.</summary>
    ValueTask PurgeAsync();

    /// <summary>Writes and removes a record: a store that can only be read signs nobody in.</summary>
    async ValueTask ProbeAsync(TimeProvider time)
    {
        var key = $"probe1:{Secrets.New()}";
        await AddAsync(key, [], time.GetUtcNow().AddMinutes(1));
        await RemoveAsync(key);
    }
}
