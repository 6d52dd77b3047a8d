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

        var value = make();
        return _entries.Set(
            key,
            value,
            new MemoryCacheEntryOptions { Size = bytesOf(value) + 300, SlidingExpiration = Unused }
        );
    }

    public void Dispose() => _entries.Dispose();
}
