using System.Collections.Concurrent;
using NyaWeb.Admissions.Snapshots;

namespace NyaWeb.Admissions.Reports;

/// <summary>
/// Caches results that are computed from the current snapshot. The cache holds keys and figures, but no names or
/// identity numbers.
/// </summary>
internal sealed class ReportCache(SnapshotStore snapshots)
{
    public const long MaxBytes = FiguresBytes + RowsBytes;

    private const long FiguresBytes = 48 * 1024 * 1024;
    private const long RowsBytes = 96 * 1024 * 1024;

    /// <summary>What an entry takes besides its key and its value.</summary>
    private const int EntryBytes = 300;

    private readonly Lock _lock = new();
    private readonly RecentlyUsed<CacheKey> _figures = new(FiguresBytes);
    private readonly RecentlyUsed<CacheKey> _rows = new(RowsBytes);

    /// <summary>The values that are being made. A request that needs one of them waits for it.</summary>
    private readonly ConcurrentDictionary<(object File, CacheKey Key), Lazy<object?>> _underWay = [];

    /// <summary>The snapshot file that the entries are made from.</summary>
    private object? _file;

    /// <summary>How many entries have been dropped for lack of room.</summary>
    public long EvictionsIn(CachePart part) => EntriesIn(part).Evictions;

    /// <param name="snapshot">The one that the value is made from. No other file can get the value.</param>
    public T Get<T>(SnapshotReader snapshot, CacheKey<T> key, Func<T> make, Func<T, long> bytesOf)
    {
        object file = snapshot.File;
        if (TryGet(file, key, out var known))
        {
            return (T)known!;
        }

        object? MakeAndKeep()
        {
            // Another request may have finished it since the look-up above.
            if (TryGet(file, key, out var finished))
            {
                return finished;
            }

            var value = make();
            if (snapshot.File.Stamp == snapshots.Stamp)
            {
                Keep(file, key, value, key.Bytes + bytesOf(value) + EntryBytes);
            }

            return value;
        }

        var work = _underWay.GetOrAdd((file, key), new Lazy<object?>(MakeAndKeep));
        try
        {
            return (T)work.Value!;
        }
        finally
        {
            _underWay.TryRemove(new((file, key), work));
        }
    }

    private RecentlyUsed<CacheKey> EntriesIn(CachePart part) => part == CachePart.Rows ? _rows : _figures;

    private bool TryGet(object file, CacheKey key, out object? value)
    {
        lock (_lock)
        {
            value = null;
            return file.Equals(_file) && EntriesIn(key.Part).TryGet(key, out value);
        }
    }

    /// <summary>The first value from a new snapshot empties the cache.</summary>
    private void Keep(object file, CacheKey key, object? value, long bytes)
    {
        lock (_lock)
        {
            if (!file.Equals(_file))
            {
                _figures.Clear();
                _rows.Clear();
                _file = file;
            }

            EntriesIn(key.Part).Add(key, value, bytes);
        }
    }
}
