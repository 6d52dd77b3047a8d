using NyaWeb.Admissions.History;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Reports;

internal sealed record ListSize(int Rows, int People);

/// <summary>
/// Lists with one row an application or, for reserves, one for each queue. They are chosen and ordered in memory,
/// and only the rows that are shown are read from the snapshot.
/// </summary>
internal sealed class ApplicantLists(SnapshotReader snapshot, RoundIndexes indexes)
{
    /// <summary>The selection groups that a list can be narrowed to.</summary>
    public IReadOnlyList<string> GroupsIn(ListQuery query) => Open(query).Index.Groups;

    public RoundFacts FactsOf(OfferingSet offeringSet) => indexes.FactsOf(offeringSet);

    /// <summary>Whether the answers tell the admitted apart. They do not if there are none, or if all have accepted.</summary>
    public bool HasTellingAnswers(OfferingSet offeringSet)
    {
        int Admitted(ListFilter filter) =>
            Size(new ListQuery(offeringSet, ListKind.Admitted, ListColumn.Name, Descending: false, filter)).Rows;

        return FactsOf(offeringSet).HasAnswers && Admitted(new() { Answer = Answer.Yes }) < Admitted(ListFilter.None);
    }

    public ListSize Size(ListQuery query)
    {
        // What a search has matched is never cached.
        var key = new SizeKey(query.OfferingSet.Scope, query.Kind, query.Filter);
        return query.Filter.Applicants is null ? indexes.Cached(key, () => Count(query), _ => 0) : Count(query);
    }

    public ListRows Rows(ListQuery query, int skip = 0, int take = int.MaxValue)
    {
        var list = Open(query);
        var reader = new ListRowReader(snapshot.Db, list.Index);
        int[] positions = [.. Ordered(list, query, reader).Where(list.Has).Skip(skip).Take(take)];
        return new ListRows(list.Index, positions, reader);
    }

    /// <summary>The keys of the list's applicants, each once, in name order.</summary>
    public IEnumerable<int> Applicants(ListQuery query) =>
        Rows(query with { Sort = ListColumn.Name, Descending = false }).Applicants.Distinct();

    /// <summary>Those who are protected or have left the export cannot be named, and are left out.</summary>
    public IEnumerable<Person> People(IEnumerable<int> applicants) =>
        applicants.SelectMany(key => snapshot.Db.Query(Person.ByKey, Person.Read, key)).OfType<Person>();

    private ListSize Count(ListQuery query)
    {
        var list = Open(query);
        var entries = list.Index.Entries;
        var (rows, people, last) = (0, 0, 0);
        for (var position = 0; position < entries.Length; position++)
        {
            if (list.Has(position))
            {
                rows++;
                people += entries[position].Applicant == last ? 0 : 1;
                last = entries[position].Applicant;
            }
        }

        return new ListSize(rows, people);
    }

    /// <summary>The positions of all the index's entries, whether or not they are in the list.</summary>
    private IEnumerable<int> Ordered(FilteredIndex list, ListQuery query, ListRowReader reader)
    {
        if (query is { Sort: ListColumn.Name, Descending: false })
        {
            return list.InNameOrder;
        }

        int[] Sort()
        {
            var sortable =
                query.Sort == ListColumn.Score
                    ? list.Index with
                    {
                        Entries = [.. list.Index.Entries.Select(reader.WithFirstScore)],
                    }
                    : list.Index;
            return new ListOrder(sortable, query.Descending, snapshot).By(query.Sort);
        }

        var isOfLostPlaces = query.Filter.Change == ChangeKind.Lost;
        var key = new OrderKey(query.OfferingSet.Scope, isOfLostPlaces, query.Sort, query.Descending);
        return indexes.Cached(key, Sort, positions => positions.Length * (long)sizeof(int));
    }

    private FilteredIndex Open(ListQuery query)
    {
        var offeringSet = query.OfferingSet;
        var index = query switch
        {
            { Filter.Change: ChangeKind.Lost } => indexes.OnceHolding(offeringSet),
            { NeedsHistory: true } => indexes.WithHistory(offeringSet),
            _ => indexes.Of(offeringSet),
        };
        var next = query.Filter.Next is { } count
            ? indexes.Cached(
                new NextKey(offeringSet.Scope, count),
                () => new NextInLine(indexes.Of(offeringSet), count),
                made => made.Bytes
            )
            : null;
        return new FilteredIndex(index, query, next);
    }

    private sealed record SizeKey(CacheScope Scope, ListKind Kind, ListFilter Filter) : CacheKey<ListSize>(Scope)
    {
        public override long Bytes => base.Bytes + (sizeof(char) * (Filter.Group?.Length ?? 0));
    }

    private sealed record OrderKey(CacheScope Scope, bool IsOfLostPlaces, ListColumn Sort, bool Descending)
        : CacheKey<int[]>(Scope, CachePart.Rows);

    private sealed record NextKey(CacheScope Scope, int Count) : CacheKey<NextInLine>(Scope);

    private sealed class FilteredIndex(ListIndex index, ListQuery query, NextInLine? next)
    {
        private readonly IndexedApplication[] _entries = index.Entries;
        private readonly ListKind _kind = query.Kind;
        private readonly ListFilter _filter = query.Filter;

        public ListIndex Index => index;

        public IEnumerable<int> InNameOrder => Enumerable.Range(0, _entries.Length);

        public bool Has(int position)
        {
            ref readonly var entry = ref _entries[position];
            var isOfTheKind = _kind switch
            {
                ListKind.Reserves => entry.Status == Status.Reserve,
                ListKind.Admitted => entry.Status.IsAdmitted(),
                _ => !entry.IsFurtherQueue,
            };
            return isOfTheKind
                && _filter.Matches(entry, index.HistoryAt(position))
                && (next is null || next.Has(entry));
        }
    }
}
