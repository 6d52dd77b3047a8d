using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Search;

/// <param name="Total">Null when there are more than were counted.</param>
internal sealed record SearchResult(IReadOnlyList<SearchHit> Hits, int Page, int? Total)
{
    /// <summary>The keys of everyone who was counted, also those on other pages.</summary>
    public required IReadOnlyList<int> Matched { get; init; }

    /// <summary>How many of those match as they were searched for. The rest are only near, and come last.</summary>
    public required int Exact { get; init; }

    public int First => ((Page - 1) * ApplicantSearch.PageSize) + 1;

    public int Last => First + Hits.Count - 1;

    public bool HasNextPage => Total is null || Last < Total;
}

/// <summary>Finds applicants, at every university (§2.1.2). A protected applicant is never found.</summary>
internal sealed class ApplicantSearch(SnapshotReader snapshot, TimeProvider time)
{
    public const int PageSize = 50;

    /// <summary>Counting further would make a common name cost more the more applicants there are.</summary>
    public const int MaxCounted = 1000;

    private const int MaxPage = 100_000;

    public SearchText Parse(string text)
    {
        var parsed = WithPhone(SearchText.Parse(text.Trim(), time.GetUtcNow().Year));
        if (parsed.Email is { } email)
        {
            return parsed with { Queries = [EmailSearch.QueryFor(email, snapshot)] };
        }

        if (parsed.NumberAlone is not { } number || AllKeys(parsed).Count > 0)
        {
            return parsed;
        }

        // The words may be a label or a sentence. And a phone number gets no advice about its check digit.
        var alone = WithPhone(number);
        return alone.Kind == "phone" || AllKeys(alone).Count > 0 ? alone : parsed;
    }

    public SearchResult Find(SearchText text, int page = 1)
    {
        var counted = Math.Max(MaxCounted, Math.Clamp(page, 1, MaxPage) * PageSize);
        var keys = Ranked(text.Queries, most: counted + 1);
        var exact = keys.Count;

        // Near matches cost more, and are looked for only when the page has room for them or must lead on to them.
        if (
            exact <= Math.Clamp(page, 1, MaxPage) * PageSize
            && text.Name?.NearQuery(new NearWords(snapshot.Db)) is { } near
        )
        {
            keys = [.. keys.Union(KeysOf(near, counted + 1)).Take(counted + 1)];
        }

        // The loosest matches would crowd out better ones, so they are for when there are none.
        if (keys.Count == 0 && text.Name is { } name)
        {
            keys =
            [
                .. WithFewerNames(name)
                    .Union(name.NearlySoundingAlike().SelectMany(query => KeysOf(query, counted + 1)))
                    .Take(counted + 1),
            ];
        }

        var lastPage = Math.Max(1, (Math.Min(keys.Count, counted) + PageSize - 1) / PageSize);
        page = Math.Clamp(page, 1, lastPage);
        var hits = SearchHits.Read(snapshot, keys.Skip((page - 1) * PageSize).Take(PageSize));
        return new SearchResult(hits, page, keys.Count <= counted ? keys.Count : null)
        {
            Matched = keys,
            Exact = exact,
        };
    }

    /// <summary>Everyone who matches, for narrowing a list. Near matches are left out, since a list may be mailed to.</summary>
    public IReadOnlySet<int> AllKeys(SearchText text) =>
        text.Queries.TakeLast(1).SelectMany(query => KeysOf(query, int.MaxValue)).ToHashSet();

    /// <summary>Each once, in name order. Those who are protected or have left the export are left out.</summary>
    public List<string> IdsOf(IEnumerable<int> keys)
    {
        // One text is quicker to read than a thousand rows. The import refuses an id with a line break.
        const string Sql = """
            SELECT coalesce(group_concat(p.id, char(10)), '')
            FROM json_each(?1) wanted CROSS JOIN applicants p ON p.key = wanted.value
            """;
        var named = keys.Where(key => key <= snapshot.Catalog.LastNamed).Order().Distinct();
        var lines = snapshot.Db.Query(Sql, row => row.Text(), $"[{string.Join(',', named)}]").Single();
        return [.. lines.Split('\n', StringSplitOptions.RemoveEmptyEntries)];
    }

    /// <summary>
    /// Orders the matches, the closest first. The last query finds every match, and the queries in between only decide
    /// their order.
    /// </summary>
    private List<int> Ranked(IReadOnlyList<KeyQuery> queries, int most)
    {
        var closest = queries.Take(1).SelectMany(query => KeysOf(query, most)).ToList();
        if (queries.Count <= 1 || closest.Count == most)
        {
            return closest;
        }

        var everyone = KeysOf(queries[^1], most);
        var between = queries.Skip(1).SkipLast(1).SelectMany(query => KeysOf(query, most));
        return [.. closest.Concat(between).Concat(everyone).Distinct().Take(everyone.Count)];
    }

    /// <summary>A caller gives all their given names, but the data may have only one.</summary>
    private IEnumerable<int> WithFewerNames(NameQuery name)
    {
        const int MostCandidates = 20_000;
        const string Sql = "SELECT given_name || ' ' || family_name FROM applicants WHERE key = ?1";
        var candidates = name.AnyTwoWords() is { } query ? KeysOf(query, MostCandidates) : [];
        return candidates.Where(key => name.Covers(snapshot.Db.Query(Sql, row => row.Text(), key)[0]));
    }

    /// <summary>Ten digits can be one applicant's identity number and another's phone number. Then both are found.</summary>
    private SearchText WithPhone(SearchText parsed)
    {
        var byPhone = parsed.ByPhone is { } query ? KeysOf(query, int.MaxValue) : [];
        if (byPhone.Count == 0)
        {
            return parsed;
        }

        var byNumber = AllKeys(parsed);
        return new SearchText(byNumber.Count > 0 ? parsed.Kind : "phone", [KeyQuery.Of(byPhone.Union(byNumber))]);
    }

    private List<int> KeysOf(KeyQuery query, int most) =>
        snapshot.Db.Query($"{query.Sql} LIMIT ?", row => row.Int(), [.. query.Arguments, most]);
}
