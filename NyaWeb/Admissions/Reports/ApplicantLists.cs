using Microsoft.Data.Sqlite;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Reports;

/// <param name="Person">Null for a protected applicant.</param>
internal sealed record ListRow(Person? Person, Application Application);

internal sealed record ListSize(int Rows, int People);

/// <summary>
/// Lists with one row an application or, for reserves, one for each queue. They are chosen and ordered in memory,
/// and only the rows that are shown are read from the snapshot.
/// </summary>
internal sealed class ApplicantLists(Snapshot snapshot, Cohorts cohorts)
{
    public IReadOnlyList<string> GroupsIn(Scope scope) => cohorts.Of(scope).Groups;

    public ListSize Size(ListQuery query)
    {
        var what = (Scope: query.Scope.Key, query.Kind);
        return query.Filter == ListFilter.None
            ? cohorts.Cached(query.Scope.University, what, () => Count(query), _ => 2 * what.Scope.Length)
            : Count(query);
    }

    /// <summary>Streams the rows.</summary>
    public IEnumerable<ListRow> Rows(ListQuery query, int skip = 0, int take = int.MaxValue)
    {
        const string Sql = $"""
            SELECT {Person.Columns}, {Application.Columns} FROM applicants p JOIN applications a ON a.applicant = p.key
            WHERE p.key = ?1 AND a.offering = ?2 AND a.selection_group = ?3
            """;
        var list = Open(query);
        using var command = snapshot.Db.Command(Sql, 0, 0, "");
        foreach (var entry in Ordered(list, query).Skip(skip).Take(take))
        {
            var offering = list.Cohort.Offerings[entry.Offering];
            ListRow Read(SqliteDataReader row) =>
                new(Person.Read(row), Application.Read(row, Person.ColumnCount, offering));

            yield return command.First(Read, entry.Applicant, offering.Key, entry.Group)!;
        }
    }

    /// <summary>Each once, in name order. A protected applicant's row does not say who it is, so they are left out.</summary>
    public IEnumerable<Person> People(ListQuery query)
    {
        var list = Open(query);
        var last = 0;
        using var command = snapshot.Db.Command($"SELECT {Person.Columns} FROM applicants p WHERE p.key = ?1", 0);
        foreach (var entry in list.Entries.Where(entry => list.Has(entry)))
        {
            if (entry.Applicant != last && command.First(Person.Read, entry.Applicant) is { } person)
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

    private IEnumerable<Entry> Ordered(Selected list, ListQuery query)
    {
        var entries = list.Entries;
        if (query is { Sort: ListColumn.Name, Descending: false })
        {
            return entries.Where(entry => list.Has(entry));
        }

        var what = (query.Scope.Round, query.Kind == ListKind.Reserves, query.Sort, query.Descending);
        var order = cohorts.Cached(
            query.Scope.University,
            what,
            () => new ListOrder(entries, query.Descending, snapshot).By(query.Sort),
            all => all.Length * 4L
        );
        return order.Where(position => list.Has(entries[position])).Select(position => entries[position]);
    }

    private Selected Open(ListQuery query) => new(cohorts.Of(query.Scope), query);

    private sealed class Selected(Cohort cohort, ListQuery query)
    {
        private readonly bool[] _isWithin = cohort.Within(query.Scope);
        private readonly bool _isAdmittedOnly = query.Kind == ListKind.Admitted;
        private readonly ListFilter _filter = query.Filter;

        public Cohort Cohort => cohort;

        public Entry[] Entries { get; } = query.Kind == ListKind.Reserves ? cohort.Queues : cohort.Applications;

        public bool Has(in Entry entry) =>
            _isWithin[entry.Offering] && (!_isAdmittedOnly || entry.Status.IsAdmitted()) && _filter.Lets(entry);
    }
}
