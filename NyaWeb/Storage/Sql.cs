using System.Runtime.CompilerServices;
using Microsoft.Data.Sqlite;

namespace NyaWeb.Storage;

/// <summary>
/// Runs SQL with numbered parameters: <c>?1</c> is the first argument. Values never become SQL text. Only a loop over
/// millions of rows has a reason to use a <see cref="Statement"/> instead.
/// </summary>
internal static class Sql
{
    /// <summary>Each connection's prepared queries. Preparing a small query costs more than running it.</summary>
    private static readonly ConditionalWeakTable<SqliteConnection, Dictionary<string, Statement>> Prepared = [];

    /// <summary>Runs one or more statements that return no rows.</summary>
    public static void Execute(this SqliteConnection connection, string sql, params ReadOnlySpan<object?> arguments)
    {
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        for (var i = 0; i < arguments.Length; i++)
        {
            command.Parameters.AddWithValue($"?{i + 1}", arguments[i] ?? DBNull.Value);
        }

        command.ExecuteNonQuery();
    }

    /// <param name="sql">One of a fixed set of texts, since each is kept until the connection closes.</param>
    public static List<T> Query<T>(
        this SqliteConnection connection,
        string sql,
        Func<SqlRow, T> read,
        params ReadOnlySpan<object?> arguments
    )
    {
        // It is taken out while it runs, so that a row's reader may ask the same query.
        var prepared = Prepared.GetValue(connection, KeepUntilClosed);
        var statement = prepared.Remove(sql, out var kept) ? kept : new Statement(connection, sql);
        var isKept = false;
        try
        {
            foreach (var argument in arguments)
            {
                statement.AddAny(argument);
            }

            var rows = statement.Rows(read);
            isKept = prepared.TryAdd(sql, statement);
            return rows;
        }
        finally
        {
            if (!isKept)
            {
                statement.Dispose();
            }
        }
    }

    /// <summary>The first column of the one row, as a whole number.</summary>
    public static int Number(this SqliteConnection connection, string sql, params ReadOnlySpan<object?> arguments) =>
        connection.Query(sql, row => row.Int(), arguments).Single();

    /// <summary>The first column of every row.</summary>
    public static List<string> Texts(
        this SqliteConnection connection,
        string sql,
        params ReadOnlySpan<object?> arguments
    ) => connection.Query(sql, row => row.Text(), arguments);

    /// <summary>SQLite keeps a file open for as long as one of its statements lives.</summary>
    private static Dictionary<string, Statement> KeepUntilClosed(SqliteConnection connection)
    {
        Dictionary<string, Statement> statements = [];
        connection.StateChange += (_, _) =>
        {
            foreach (var statement in statements.Values)
            {
                statement.Dispose();
            }

            statements.Clear();
        };
        return statements;
    }
}
