using Microsoft.Data.Sqlite;

namespace NyaWeb.Storage;

/// <summary>
/// Reads a row's columns from left to right. Several types can then each read their own columns from one row, and
/// none has to know how many the others have.
/// </summary>
internal sealed class RowCursor(SqliteDataReader row)
{
    private int _next;

    public string Text() => row.GetString(_next++);

    public string? TextOrNull() => row.TextOrNull(_next++);

    public int Int() => row.GetInt32(_next++);

    public int? IntOrNull() => row.IntOrNull(_next++);

    public bool? FlagOrNull() => row.FlagOrNull(_next++);

    public double? NumberOrNull() => row.NumberOrNull(_next++);
}
