using Microsoft.Data.Sqlite;
using NyaWeb.Storage;

namespace NyaWeb.Admissions;

/// <summary>An application as it fared in one selection group. What has not been decided or given is null.</summary>
/// <param name="Answer">Whether the applicant has accepted.</param>
internal sealed record Application(
    Offering Offering,
    int Priority,
    bool? Eligible,
    Status Status,
    string? SelectionGroup,
    double? Score,
    int? ReserveNumber,
    string? Reason,
    bool? Answer,
    bool? Late
)
{
    public const string Columns =
        "a.priority, a.eligible, a.status, nullif(a.selection_group, ''), a.score, a.reserve_number, a.reason, a.answer, a.late";
    public const int ColumnCount = 9;

    public static Application Read(SqliteDataReader row, int first, Offering offering) =>
        new(
            offering,
            row.GetInt32(first),
            row.FlagOrNull(first + 1),
            (Status)row.GetInt32(first + 2),
            row.TextOrNull(first + 3),
            row.NumberOrNull(first + 4),
            row.IntOrNull(first + 5),
            row.TextOrNull(first + 6),
            row.FlagOrNull(first + 7),
            row.FlagOrNull(first + 8)
        );

    /// <summary>Reads a row that has <see cref="Offering.Columns"/> right after <see cref="Columns"/>.</summary>
    public static Application ReadWithOffering(SqliteDataReader row, int first) =>
        Read(row, first, Offering.Read(row, first + ColumnCount));
}
