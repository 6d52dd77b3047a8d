using Microsoft.Data.Sqlite;

namespace NyaWeb.Storage;

/// <summary>SQLite statements with numbered parameters: <c>?1</c> is the first argument. Values never become SQL text.</summary>
internal static class Sql
{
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

    public static string? TextOrNull(this SqliteDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetString(column);

    private static SqliteCommand Command(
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
}
