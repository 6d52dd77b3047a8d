using SQLitePCL;

namespace NyaWeb.Storage;

/// <summary>
/// Reads a row's columns from left to right. Several types can then each read their own columns from one row, and
/// none has to know how many the others have.
/// </summary>
internal sealed class RowCursor(sqlite3_stmt row)
{
    private int _next;

    public string Text() => TextOrNull() ?? throw IsNull();

    public string? TextOrNull() => raw.sqlite3_column_text(row, _next++).utf8_to_string();

    public int Int() => IntOrNull() ?? throw IsNull();

    public int? IntOrNull() => checked((int?)LongOrNull());

    public long Long() => LongOrNull() ?? throw IsNull();

    public bool? FlagOrNull() => LongOrNull() is { } number ? number != 0 : null;

    public double? NumberOrNull() => NextHasValue() ? raw.sqlite3_column_double(row, _next - 1) : null;

    private long? LongOrNull() => NextHasValue() ? raw.sqlite3_column_int64(row, _next - 1) : null;

    private bool NextHasValue() => raw.sqlite3_column_type(row, _next++) != raw.SQLITE_NULL;

    private InvalidOperationException IsNull() =>
        new($"The column {raw.sqlite3_column_name(row, _next - 1).utf8_to_string()} is null.");
}
