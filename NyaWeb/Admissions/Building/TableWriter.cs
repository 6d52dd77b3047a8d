using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace NyaWeb.Admissions.Building;

/// <summary>
/// Inserts rows value by value, through the SQLite calls beneath Microsoft.Data.Sqlite.
/// Its parameters box every value and look every name up, which shows over millions of rows.
/// </summary>
internal sealed class TableWriter : IDisposable
{
    private readonly sqlite3 _database;
    private readonly sqlite3_stmt _insert;
    private int _position;

    public TableWriter(SqliteConnection connection, string table, int columns)
    {
        _database = connection.Handle!;
        Check(
            raw.sqlite3_prepare_v2(
                _database,
                $"INSERT INTO {table} VALUES ({string.Join(',', Enumerable.Repeat('?', columns))})",
                out _insert
            )
        );
    }

    public TableWriter Add(string? value) =>
        value is null ? Null() : Check(raw.sqlite3_bind_text(_insert, ++_position, value));

    public TableWriter Add(int? value) =>
        value is null ? Null() : Check(raw.sqlite3_bind_int(_insert, ++_position, value.Value));

    public TableWriter Add(bool? value) => value is null ? Null() : Add(value.Value ? 1 : 0);

    public TableWriter Add(double? value) =>
        value is null ? Null() : Check(raw.sqlite3_bind_double(_insert, ++_position, value.Value));

    public TableWriter Add(byte[]? value) =>
        value is null ? Null() : Check(raw.sqlite3_bind_blob(_insert, ++_position, value));

    public void Insert()
    {
        _position = 0;
        Check(raw.sqlite3_step(_insert));
        raw.sqlite3_reset(_insert);
    }

    public void InsertWithRestEmpty()
    {
        while (_position < raw.sqlite3_bind_parameter_count(_insert))
        {
            Null();
        }

        Insert();
    }

    public void Dispose() => _insert.Dispose();

    private TableWriter Null() => Check(raw.sqlite3_bind_null(_insert, ++_position));

    private TableWriter Check(int result)
    {
        SqliteException.ThrowExceptionForRC(result, _database);
        return this;
    }
}
