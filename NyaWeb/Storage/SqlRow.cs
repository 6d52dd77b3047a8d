using SQLitePCL;

namespace NyaWeb.Storage;

/// <summary>
/// A query's row, which is read from left to right. Several types can then each read their own columns from one row, and
/// none has to know how many the others have.
/// </summary>
internal sealed class SqlRow(sqlite3_stmt statement)
{
    private int _next;

    public string Text() => TextOrNull() ?? throw IsNull();

    public string? TextOrNull() => raw.sqlite3_column_text(statement, _next++).utf8_to_string();

    public int Int() => IntOrNull() ?? throw IsNull();

    public int? IntOrNull() => checked((int?)LongOrNull());

    public long Long() => LongOrNull() ?? throw IsNull();

    /// <summary>SQLite gives 0 for a null, so only a 0 needs a second call.</summary>
    public long? LongOrNull()
    {
        var number = raw.sqlite3_column_int64(statement, _next++);
        return number == 0 && TypeOf(_next - 1) == raw.SQLITE_NULL ? null : number;
    }

    public bool Flag() => FlagOrNull() ?? throw IsNull();

    public bool? FlagOrNull() => LongOrNull() is { } number ? number != 0 : null;

    public double? NumberOrNull() =>
        TypeOf(_next++) == raw.SQLITE_NULL ? null : raw.sqlite3_column_double(statement, _next - 1);

    public byte[] Blob() => raw.sqlite3_column_blob(statement, _next++).ToArray();

    /// <summary>All the columns that are left, for a query that does not name them.</summary>
    public List<(string Name, object? Value)> Columns()
    {
        List<(string, object?)> columns = [];
        while (_next < raw.sqlite3_column_count(statement))
        {
            columns.Add((NameOf(_next), Value()));
        }

        return columns;
    }

    /// <summary>Goes back to the first column, when the statement has moved to its next row.</summary>
    public void Rewind() => _next = 0;

    private object? Value() =>
        TypeOf(_next) switch
        {
            raw.SQLITE_INTEGER => Long(),
            raw.SQLITE_FLOAT => NumberOrNull(),
            raw.SQLITE_BLOB => Blob(),
            _ => TextOrNull(),
        };

    private int TypeOf(int column) => raw.sqlite3_column_type(statement, column);

    private string NameOf(int column) => raw.sqlite3_column_name(statement, column).utf8_to_string();

    private InvalidOperationException IsNull() => new($"The column {NameOf(_next - 1)} is null.");
}
