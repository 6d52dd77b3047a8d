using Microsoft.Data.Sqlite;
using NyaWeb.Storage;

namespace NyaWeb.Admissions;

/// <summary>An application and what selection made of it. What has not been decided is null.</summary>
internal sealed record Application(
    Offering Offering,
    int Priority,
    bool? Eligible,
    Status Status,
    string? SelectionGroup,
    double? Score,
    int? ReserveNumber
)
{
    public const string Columns =
        $"a.priority, a.eligible, a.status, a.selection_group, a.score, a.reserve_number, {Offering.Columns}";

    public static Application Read(SqliteDataReader row, int first) =>
        new(
            Offering.Read(row, first + 6),
            row.GetInt32(first),
            row.IsDBNull(first + 1) ? null : row.GetBoolean(first + 1),
            (Status)row.GetInt32(first + 2),
            row.TextOrNull(first + 3),
            row.NumberOrNull(first + 4),
            row.IntOrNull(first + 5)
        );
}
