using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Search;

/// <param name="Latest">In the latest round that they applied in: where they hold a place, were admitted, or else their highest choice.</param>
/// <param name="Earlier">The same for their round before that, if the latest one has no result yet.</param>
internal sealed record SearchHit(Person Person, LatestApplication? Latest, LatestApplication? Earlier = null);

internal sealed record LatestApplication(
    string Offering,
    string University,
    string Round,
    ApplicationState State,
    int Priority
);

/// <param name="Total">Null when there are more than were counted.</param>
internal sealed record SearchResult(IReadOnlyList<SearchHit> Hits, int Page, int? Total)
{
    /// <summary>The keys of everyone who was counted, also those on other pages.</summary>
    public required IReadOnlyList<int> Matched { get; init; }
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

    public SearchText Parse(string text) => SearchText.Parse(text.Trim(), time.GetUtcNow().Year);

    public SearchResult Find(SearchText text, int page = 1)
    {
        var counted = Math.Max(MaxCounted, Math.Clamp(page, 1, MaxPage) * PageSize);
        var keys = Ranked(text.Steps, most: counted + 1);
        var lastPage = Math.Max(1, (Math.Min(keys.Count, counted) + PageSize - 1) / PageSize);
        page = Math.Clamp(page, 1, lastPage);
        var hits = Hits(keys.Skip((page - 1) * PageSize).Take(PageSize));
        return new SearchResult(hits, page, keys.Count <= counted ? keys.Count : null) { Matched = keys };
    }

    /// <summary>Everyone who matches at all, for narrowing a list.</summary>
    public IReadOnlySet<int> AllKeys(SearchText text) =>
        text.Steps.TakeLast(1).SelectMany(step => KeysOf(step, int.MaxValue)).ToHashSet();

    /// <summary>In name order.</summary>
    public List<string> IdsOf(IEnumerable<int> keys)
    {
        // One text is quicker to read than a thousand rows. The import refuses an id with a line break.
        const string Sql = """
            SELECT coalesce(group_concat(p.id, char(10)), '')
            FROM json_each(?1) wanted CROSS JOIN applicants p ON p.key = wanted.value
            """;
        var lines = snapshot.Db.Query(Sql, row => row.GetString(0), $"[{string.Join(',', keys.Order())}]").Single();
        return [.. lines.Split('\n', StringSplitOptions.RemoveEmptyEntries)];
    }

    /// <summary>
    /// Orders the matches, the closest first. The last step finds every match, and the steps in between only decide
    /// their order.
    /// </summary>
    private List<int> Ranked(IReadOnlyList<SearchStep> steps, int most)
    {
        var closest = steps.Take(1).SelectMany(step => KeysOf(step, most)).ToList();
        if (steps.Count <= 1 || closest.Count == most)
        {
            return closest;
        }

        var everyone = KeysOf(steps[^1], most);
        var between = steps.Skip(1).SkipLast(1).SelectMany(step => KeysOf(step, most));
        return [.. closest.Concat(between).Concat(everyone).Distinct().Take(everyone.Count)];
    }

    private List<int> KeysOf(SearchStep step, int most)
    {
        using var statement = new Statement(snapshot.Db, $"{step.Sql} LIMIT ?");
        foreach (var argument in step.Arguments)
        {
            statement.Add(argument);
        }

        return statement.Add(most).Rows(row => (int)row.Number(0));
    }

    private List<SearchHit> Hits(IEnumerable<int> keys)
    {
        var sql = $"""
            SELECT {Person.Columns}, o.name, o.variant, o.university, o.round, a.status, a.answer, a.priority
            FROM applicants p LEFT JOIN applications a ON a.applicant = p.key LEFT JOIN offerings o ON o.key = a.offering
            WHERE p.key = ?1 AND o.round IS NOT ?2
            ORDER BY o.round_order DESC, NOT {ApplicationState.HoldsAPlaceInSql},
                a.status NOT IN ({Status.Admitted:D}, {Status.Conditional:D}), a.priority, a.status, a.reserve_number NULLS LAST LIMIT 1
            """;
        static SearchHit Read(RowCursor row)
        {
            var person = Person.Read(row)!;
            if (row.TextOrNull() is not { } name)
            {
                return new SearchHit(person, null);
            }

            var offering = Offering.FullNameOf(name, variant: row.TextOrNull());
            var (university, round) = (row.Text(), row.Text());
            var state = new ApplicationState((Status)row.Int(), row.FlagOrNull());
            return new SearchHit(person, new LatestApplication(offering, university, round, state, row.Int()));
        }

        using var command = snapshot.Db.Command(sql, 0, "");
        SearchHit? Find(int key, string exceptRound) =>
            command.First(row => Read(new RowCursor(row)), key, exceptRound);

        // An application to a round that has just opened must not hide a place in the current round.
        SearchHit HitOf(int key)
        {
            var hit = Find(key, exceptRound: "")!;
            return hit.Latest is { State.Status: Status.Pending } pending
                ? hit with
                {
                    Earlier = Find(key, pending.Round)?.Latest,
                }
                : hit;
        }

        return [.. keys.Select(HitOf)];
    }
}
