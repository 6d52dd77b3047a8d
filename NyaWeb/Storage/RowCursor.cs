using Microsoft.Data.Sqlite;

namespace NyaWeb.Storage;

/// <summary>
/// Reads a row's columns from left to right. Several types can then each read their own columns from one row, and
/// none has to know how many the others have.
/// </summary>
internal sealed class RowCursor(SqliteDataReader row)
{
    private int _next;

    public string Text() => TextOrNull() ?? throw IsNull();

    public string? TextOrNull() => row.TextOrNull(_next++);

    public int Int() => IntOrNull() ?? throw IsNull();

    public int? IntOrNull() => row.IntOrNull(_next++);

    public bool? FlagOrNull() => row.FlagOrNull(_next++);

    public double? NumberOrNull() => row.NumberOrNull(_next++);

    private InvalidOperationException IsNull() => new($"The column {row.GetName(_next - 1)} is null.");
}
