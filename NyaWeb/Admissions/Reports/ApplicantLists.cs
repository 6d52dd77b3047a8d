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
    public IReadOnlyList<string> GroupsIn(OfferingSet offeringSet) => indexes.Of(offeringSet).Groups;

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
        var what = (OfferingSet: query.OfferingSet.Key, query.Kind, query.Filter);
        var keyBytes = 2L * (what.OfferingSet.Length + (query.Filter.Group?.Length ?? 0));
        return query.Filter.Applicants is null
            ? indexes.Cached(query.OfferingSet.University, what, () => Count(query), _ => keyBytes)
            : Count(query);
    }

    /// <summary>Streams the rows.</summary>
    public IEnumerable<ListRow> Rows(ListQuery query, int skip = 0, int take = int.MaxValue)
    {
        var list = Open(query);
        var reader = new ListRowReader(snapshot.Db, list.RoundIndex);
        foreach (var entry in Ordered(list, query, reader).Skip(skip).Take(take))
        {
            yield return reader.Read(entry);
        }
    }

    /// <summary>Each once, in name order. Those who are protected or have left the export cannot be named, and are left out.</summary>
    public IEnumerable<Person> People(ListQuery query)
    {
        var list = Open(query);
        var last = 0;
        foreach (var entry in list.Entries.Where(entry => list.Has(entry)))
        {
            if (entry.Applicant != last && snapshot.Db.Rows(Person.ByKey, Person.Read, entry.Applicant) is [{ } person])
            {
                yield return person;
            }

            last = entry.Applicant;
        }
    }

    private ListSize Count(ListQuery query)
    {
        var list = Open(query);
        var rows = 0;
        var people = 0;
        var last = 0;
        foreach (ref readonly var entry in list.Entries.AsSpan())
        {
            if (list.Has(entry))
            {
                rows++;
                people += entry.Applicant == last ? 0 : 1;
                last = entry.Applicant;
            }
        }

        return new ListSize(rows, people);
    }

    private IEnumerable<IndexedApplication> Ordered(Selected list, ListQuery query, ListRowReader reader)
    {
        var entries = list.Entries;
        if (query is { Sort: ListColumn.Name, Descending: false })
        {
            return entries.Where(entry => list.Has(entry));
        }

        int[] Sort()
        {
            var sortable = query.Sort == ListColumn.Score ? Array.ConvertAll(entries, reader.WithFirstScore) : entries;
            return new ListOrder(sortable, query.Descending, snapshot).By(query.Sort);
        }

        var what = (query.OfferingSet.Round, list.Source, query.Sort, query.Descending);
        var order = indexes.Cached(query.OfferingSet.University, what, Sort, all => all.Length * 4L);
        return order.Where(position => list.Has(entries[position])).Select(position => entries[position]);
    }

    private Selected Open(ListQuery query)
    {
        var offeringSet = query.OfferingSet;
        var roundIndex = indexes.Of(offeringSet);
        var next = query.Filter.Next is { } count
            ? indexes.Cached(
                offeringSet.University,
                (offeringSet.Round, count),
                () => new NextInLine(roundIndex, count),
                made => made.Bytes
            )
            : null;
        return new Selected(roundIndex, query, next);
    }

    /// <summary>Which of a round index's arrays a list is chosen from.</summary>
    private enum Source
    {
        Applications,
        Queues,
        WithGone,
    }

    private sealed class Selected(RoundIndex roundIndex, ListQuery query, NextInLine? next)
    {
        private readonly bool[] _isWithin = roundIndex.Within(query.OfferingSet);
        private readonly bool _isAdmittedOnly = query.Kind == ListKind.Admitted;
        private readonly ListFilter _filter = query.Filter;

        public RoundIndex RoundIndex => roundIndex;

        public Source Source { get; } =
            query switch
            {
                { Kind: ListKind.Reserves } => Source.Queues,
                { Filter.Change: ChangeKind.Lost } => Source.WithGone,
                _ => Source.Applications,
            };

        public IndexedApplication[] Entries =>
            Source switch
            {
                Source.Queues => roundIndex.Queues,
                Source.WithGone => roundIndex.WithGone,
                _ => roundIndex.Applications,
            };

        public bool Has(in IndexedApplication entry) =>
            _isWithin[entry.Offering]
            && (!_isAdmittedOnly || entry.Status.IsAdmitted())
            && _filter.Lets(entry)
            && (next is null || next.Has(entry));
    }
}
