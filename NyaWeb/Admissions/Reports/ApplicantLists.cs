using NyaWeb.Storage;

namespace NyaWeb.Admissions.Reports;

internal enum ListKind
{
    Applicants,
    Admitted,
    Reserves,
}

internal enum ListColumn
{
    Name,
    Number,
    Offering,
    Priority,
    Status,
    Score,
    Reserve,
}

internal sealed record ListQuery(Scope Scope, ListKind Kind, ListColumn Sort, bool Descending);

/// <param name="Person">Null for a protected applicant.</param>
internal sealed record ListRow(Person? Person, Application Application);

internal sealed record ListSize(int Rows, int People);

/// <summary>Lists with one row an application.</summary>
internal sealed class ApplicantLists(Snapshot snapshot)
{
    private const string WithPeople = $"{Scope.Applications} CROSS JOIN applicants p ON p.key = a.applicant";

    public ListSize Size(ListQuery query) =>
        snapshot
            .Db.Query(
                $"SELECT count(*), count(DISTINCT a.applicant) FROM {Scope.Applications} WHERE {Condition(query)}",
                row => new ListSize(row.GetInt32(0), row.GetInt32(1)),
                query.Scope.Arguments
            )
            .Single();

    /// <summary>Streams the rows. SQLite sorts within a fixed amount of memory, and on disk beyond that.</summary>
    public IEnumerable<ListRow> Rows(ListQuery query, int skip = 0, int take = -1) =>
        snapshot.Db.Query(
            $"SELECT {Person.Columns}, {Application.Columns} FROM {WithPeople} WHERE {Condition(query)} ORDER BY {Order(query)} LIMIT ?5 OFFSET ?6",
            row => new ListRow(Person.Read(row), Application.Read(row, 6)),
            [.. query.Scope.Arguments, take, skip]
        );

    /// <summary>Each address once.</summary>
    public IReadOnlyList<string> Addresses(ListQuery query) =>
        [
            .. snapshot.Db.Query(
                $"SELECT DISTINCT p.email COLLATE NOCASE FROM {WithPeople} WHERE {Condition(query)} AND p.email IS NOT NULL ORDER BY 1",
                row => row.GetString(0),
                query.Scope.Arguments
            ),
        ];

    /// <summary>Each id once, in order. A protected applicant's row does not say who it is, so they are left out.</summary>
    public IEnumerable<string> ApplicantIds(ListQuery query, bool onlyWithAddress) =>
        snapshot.Db.Query(
            $"SELECT DISTINCT p.id FROM {WithPeople} WHERE {Condition(query)} AND p.{(onlyWithAddress ? "email" : "identity_number")} IS NOT NULL ORDER BY 1",
            row => row.GetString(0),
            query.Scope.Arguments
        );

    private static string Condition(ListQuery query) =>
        Scope.Condition
        + query.Kind switch
        {
            ListKind.Admitted => $" AND {Statistics.IsAdmitted}",
            ListKind.Reserves => $" AND {Statistics.IsReserve}",
            _ => "",
        };

    /// <summary>What is empty comes last in both directions, and the keys at the end keep pages from overlapping.</summary>
    private static string Order(ListQuery query)
    {
        var way = query.Descending ? "DESC NULLS LAST" : "ASC NULLS LAST";
        var first = query.Sort switch
        {
            ListColumn.Number => $"p.identity_number {way}",
            ListColumn.Offering => $"o.name_order {way}, o.code",
            ListColumn.Priority => $"a.priority {way}",
            ListColumn.Status => $"a.status {way}, a.reserve_number",
            ListColumn.Score => $"a.selection_group NULLS LAST, a.score {way}",
            ListColumn.Reserve => $"o.name_order, o.code, a.selection_group NULLS LAST, a.reserve_number {way}",
            _ => $"p.name_order {way}",
        };
        return $"{first}, p.name_order NULLS LAST, a.applicant, a.priority, a.offering";
    }
}
