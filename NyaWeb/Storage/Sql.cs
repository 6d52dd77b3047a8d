using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace NyaWeb.Storage;

/// <summary>SQLite statements with numbered parameters: <c>?1</c> is the first argument. Values never become SQL text.</summary>
internal static class Sql
{
    public static SqliteCommand Command(
        this SqliteConnection connection,
        string sql,
        params ReadOnlySpan<object?> arguments
    )
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        for (var i = 0; i < arguments.Length; i++)
        {
            command.Parameters.AddWithValue($"?{i + 1}", arguments[i] ?? DBNull.Value);
        }

        return command;
    }

    public static void Execute(this SqliteConnection connection, string sql, params ReadOnlySpan<object?> arguments)
    {
        using var command = connection.Command(sql, arguments);
        command.ExecuteNonQuery();
    }

    /// <summary>Streams the rows: none is read before it is asked for.</summary>
    public static IEnumerable<T> Query<T>(
        this SqliteConnection connection,
        string sql,
        Func<SqliteDataReader, T> read,
        params object?[] arguments
    )
    {
        using var command = connection.Command(sql, arguments);
        using var row = command.ExecuteReader();
        while (row.Read())
        {
            yield return read(row);
        }
    }

    /// <summary>The first column of the one row, as a whole number.</summary>
    public static int Number(this SqliteConnection connection, string sql, params object?[] arguments) =>
        connection.Query(sql, row => row.GetInt32(0), arguments).Single();

    /// <summary>The first column of every row.</summary>
    public static List<string> Texts(this SqliteConnection connection, string sql, params object?[] arguments) =>
        [.. connection.Query(sql, row => row.GetString(0), arguments)];

    /// <summary>These go straight to SQLite, where the reader's own methods would make several calls for each value.</summary>
    public static string? TextOrNull(this SqliteDataReader row, int column) =>
        raw.sqlite3_column_text(row.Handle, column).utf8_to_string();

    public static int? IntOrNull(this SqliteDataReader row, int column) =>
        row.IsNull(column) ? null : checked((int)raw.sqlite3_column_int64(row.Handle, column));

    public static bool? FlagOrNull(this SqliteDataReader row, int column) =>
        row.IntOrNull(column) is { } number ? number != 0 : null;

    public static double? NumberOrNull(this SqliteDataReader row, int column) =>
        row.IsNull(column) ? null : raw.sqlite3_column_double(row.Handle, column);

    private static bool IsNull(this SqliteDataReader row, int column) =>
        raw.sqlite3_column_type(row.Handle, column) == raw.SQLITE_NULL;
}
