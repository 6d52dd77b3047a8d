using System.Runtime.CompilerServices;
using Microsoft.Data.Sqlite;

namespace NyaWeb.Storage;

/// <summary>
/// Queries that are prepared once for each connection, and kept until it closes. Preparing a small query costs more
/// than running it.
/// </summary>
internal static class PreparedQueries
{
    private static readonly ConditionalWeakTable<SqliteConnection, Dictionary<string, Statement>> Idle = [];

    /// <param name="sql">One of a fixed set of texts, since each is kept.</param>
    public static List<T> Rows<T>(
        this SqliteConnection connection,
        string sql,
        Func<RowCursor, T> read,
        params ReadOnlySpan<object?> arguments
    )
    {
        // It is taken out while it runs, so that a row's reader may ask the same query.
        var idle = Idle.GetValue(connection, Watch);
        var statement = idle.Remove(sql, out var kept) ? kept : new Statement(connection, sql);
        var isKept = false;
        try
        {
            foreach (var argument in arguments)
            {
                statement.AddAny(argument);
            }

            var rows = statement.Rows(row => read(row.Cursor()));
            isKept = idle.TryAdd(sql, statement);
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

    /// <summary>SQLite keeps a file open for as long as one of its statements lives.</summary>
    private static Dictionary<string, Statement> Watch(SqliteConnection connection)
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
