using System.Collections.Concurrent;
using Microsoft.Extensions.Caching.Memory;
using NyaWeb.Access;
using NyaWeb.Admissions.Snapshots;

namespace NyaWeb.Admissions.Reports;

/// <summary>
/// Caches results that are computed from a snapshot. Each entry belongs to one university, and only a user of that
/// university can get it. The cache holds keys and figures, but no names or identity numbers.
/// </summary>
internal sealed class ReportCache : IDisposable
{
    public const long MaxBytes = 128 * 1024 * 1024;

    /// <summary>Idle expiry, which evicts the entries of replaced snapshots.</summary>
    private static readonly TimeSpan Unused = TimeSpan.FromMinutes(30);

    private readonly MemoryCache _entries = new(
        new MemoryCacheOptions { SizeLimit = MaxBytes, CompactionPercentage = 0.25 }
    );

    /// <summary>The values that are being made. A request that needs one of them waits for it.</summary>
    private readonly ConcurrentDictionary<object, Lazy<object?>> _underWay = [];

    /// <param name="snapshot">The one that the value is made from. No other file can get the value.</param>
    /// <param name="what">Tells the university's entries apart.</param>
    /// <param name="bytesOf">About how much memory a value holds.</param>
    public T Get<T>(SnapshotReader snapshot, OwnUniversity university, object what, Func<T> make, Func<T, long> bytesOf)
    {
        var key = (snapshot.File, university.Code, typeof(T), what);
        if (_entries.TryGetValue(key, out T? known))
        {
            return known!;
        }

        object? MakeAndKeep()
        {
            // Another request may have finished it since the look-up above.
            if (_entries.TryGetValue(key, out var finished))
            {
                return finished;
            }

            var value = make();
            var options = new MemoryCacheEntryOptions { Size = bytesOf(value) + 300, SlidingExpiration = Unused };
            return _entries.Set(key, value, options);
        }

        var work = _underWay.GetOrAdd(key, new Lazy<object?>(MakeAndKeep));
        try
        {
            return (T)work.Value!;
        }
        finally
        {
            _underWay.TryRemove(KeyValuePair.Create<object, Lazy<object?>>(key, work));
        }
    }

    public void Dispose() => _entries.Dispose();
}
