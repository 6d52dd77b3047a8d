using NyaWeb.Storage;

namespace NyaWeb.Admissions;

/// <summary>An application as it fared in one selection group. What has not been decided or given is null.</summary>
/// <param name="Scores">Its scores in all groups, if they came in one cell. Otherwise empty.</param>
internal sealed record Application(
    Offering Offering,
    int? Priority,
    bool? Eligible,
    Status Status,
    string? SelectionGroup,
    double? Score,
    IReadOnlyList<GroupScore> Scores,
    int? ReserveNumber,
    string? Reason,
    bool? ImportedAnswer,
    bool? Late
) : IGroupRow
{
    public const string Columns = """
        a.priority, a.eligible, a.status, nullif(a.selection_group, ''), a.score, a.scores, a.reserve_number,
        a.reason, a.answer, a.late
        """;

    public ApplicationState State => new(Status, ImportedAnswer);

    /// <summary>Reads <see cref="Columns"/>.</summary>
    public static Application Read(SqlRow row, Offering offering) =>
        new(
            offering,
            row.IntOrNull(),
            row.FlagOrNull(),
            (Status)row.Int(),
            row.TextOrNull(),
            row.NumberOrNull(),
            row.TextOrNull() is { } scores ? GroupScore.ParseAll(scores)! : [],
            row.IntOrNull(),
            row.TextOrNull(),
            row.FlagOrNull(),
            row.FlagOrNull()
        );
}
