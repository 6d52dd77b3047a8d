using NyaWeb.Access;

namespace NyaWeb.Admissions.Reports;

/// <summary>Each part has its own room, so that a few large lists cannot push out everyone's figures.</summary>
internal enum CachePart
{
    Figures,
    Rows,
}

/// <summary>What a cached value is about: one university, and a round or some offerings there.</summary>
internal sealed record CacheScope
{
    private readonly string _university;
    private readonly string _within;

    /// <param name="university">Only a user of that university can get the value.</param>
    public CacheScope(OwnUniversity university, string within = "") =>
        (_university, _within) = (university.Code, within);

    public long Bytes => sizeof(char) * (long)(_university.Length + _within.Length);
}

internal abstract record CacheKey(CacheScope Scope, CachePart Part)
{
    /// <summary>About how much memory the key itself takes.</summary>
    public virtual long Bytes => Scope.Bytes;
}

/// <summary>
/// The key of a cached <typeparamref name="T"/>. Each kind of value has a record of its own, with all that the value
/// depends on, so two kinds can never be mixed up.
/// </summary>
internal abstract record CacheKey<T>(CacheScope Scope, CachePart Part = CachePart.Figures) : CacheKey(Scope, Part);
