namespace NyaWeb.Admissions.Reports;

/// <summary>
/// Keeps the most recently used values that fit in its room. It is not safe for several threads. The framework's
/// <c>MemoryCache</c> would not do: when it is full, it refuses the new value, which is the one that is needed.
/// </summary>
internal sealed class RecentlyUsed<TKey>(long maxBytes)
    where TKey : notnull
{
    private readonly Dictionary<TKey, LinkedListNode<Entry>> _byKey = [];
    private readonly LinkedList<Entry> _oldestFirst = [];
    private long _bytes;

    /// <summary>How many values have been dropped for lack of room.</summary>
    public long Evictions { get; private set; }

    public bool TryGet(TKey key, out object? value)
    {
        if (_byKey.TryGetValue(key, out var node))
        {
            _oldestFirst.Remove(node);
            _oldestFirst.AddLast(node);
        }

        value = node?.Value.Value;
        return node is not null;
    }

    /// <summary>The new value is always kept, even if it is larger than the whole room.</summary>
    public void Add(TKey key, object? value, long bytes)
    {
        if (_byKey.ContainsKey(key))
        {
            return;
        }

        while (_bytes + bytes > maxBytes && _oldestFirst.First is { Value: var oldest })
        {
            _oldestFirst.RemoveFirst();
            _byKey.Remove(oldest.Key);
            _bytes -= oldest.Bytes;
            Evictions++;
        }

        _byKey[key] = _oldestFirst.AddLast(new Entry(key, value, bytes));
        _bytes += bytes;
    }

    public void Clear()
    {
        _byKey.Clear();
        _oldestFirst.Clear();
        _bytes = 0;
    }

    private sealed record Entry(TKey Key, object? Value, long Bytes);
}
