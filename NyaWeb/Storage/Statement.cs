using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace NyaWeb.Storage;

/// <summary>
/// A prepared statement that is run over and over, through the SQLite calls beneath Microsoft.Data.Sqlite. That library
/// looks every parameter up by name and builds a reader for each run, which shows over millions of rows or requests.
/// The arguments are added in order before each run, and those that are left out are null.
/// </summary>
internal sealed class Statement : IDisposable
{
    private readonly sqlite3 _database;
    private readonly sqlite3_stmt _statement;
    private int _position;

    public Statement(SqliteConnection connection, string sql)
    {
        _database = connection.Handle!;

        // Check is not used here, because a failed prepare leaves no statement to reset.
        SqliteException.ThrowExceptionForRC(raw.sqlite3_prepare_v2(_database, sql, out _statement), _database);
    }

    /// <param name="columns">With commas between them, in the order that their values are added.</param>
    public static Statement Inserting(SqliteConnection connection, string table, string columns)
    {
        var parameters = string.Join(',', columns.Split(',').Select(_ => '?'));
        return new Statement(connection, $"INSERT INTO {table} ({columns}) VALUES ({parameters})");
    }

    public Statement Add(string? value) =>
        value is null ? Null() : Check(raw.sqlite3_bind_text(_statement, ++_position, value));

    public Statement Add(long? value) =>
        value is null ? Null() : Check(raw.sqlite3_bind_int64(_statement, ++_position, value.Value));

    public Statement Add(bool? value) => value is null ? Null() : Add(value.Value ? 1 : 0);

    public Statement Add(double? value) =>
        value is null ? Null() : Check(raw.sqlite3_bind_double(_statement, ++_position, value.Value));

    public Statement Add(byte[]? value) =>
        value is null ? Null() : Check(raw.sqlite3_bind_blob(_statement, ++_position, value));

    public Statement AddAny(object? value) =>
        value switch
        {
            int number => Add(number),
            long number => Add(number),
            double number => Add(number),
            bool flag => Add(flag),
            _ => Add((string?)value),
        };

    public void Execute()
    {
        Step();
        Reset();
    }

    /// <summary>Executes, and tells how many rows were changed.</summary>
    public int CountChanges()
    {
        Execute();
        return raw.sqlite3_changes(_database);
    }

    public List<T> Rows<T>(Func<SqlRow, T> read)
    {
        List<T> rows = [];
        ForEach(row => rows.Add(read(row)));
        return rows;
    }

    /// <summary>For more rows than should be in memory at once.</summary>
    public void ForEach(Action<SqlRow> read)
    {
        var row = new SqlRow(_statement);
        while (Step())
        {
            row.Rewind();
            read(row);
        }

        Reset();
    }

    public void Dispose() => _statement.Dispose();

    /// <summary>True if there is a row to read.</summary>
    private bool Step()
    {
        var result = raw.sqlite3_step(_statement);
        Check(result);
        return result == raw.SQLITE_ROW;
    }

    private void Reset()
    {
        _position = 0;
        raw.sqlite3_reset(_statement);
        raw.sqlite3_clear_bindings(_statement);
    }

    private Statement Null()
    {
        _position++;
        return this;
    }

    private Statement Check(int result)
    {
        try
        {
            SqliteException.ThrowExceptionForRC(result, _database);
            return this;
        }
        catch (SqliteException)
        {
            // Otherwise the next run would add its arguments after these.
            Reset();
            throw;
        }
    }
}
