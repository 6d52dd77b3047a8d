using Microsoft.Data.Sqlite;
using NyaWeb.Storage;

namespace NyaWeb.Tests.Support;

internal static class Databases
{
    public static SqliteConnection Open(string path)
    {
        var connection = new SqliteConnection($"Data Source={path};Pooling=false");
        connection.Open();
        return connection;
    }

    /// <summary>Overwrites the first page of a table, in place.</summary>
    public static void Damage(string path, string table)
    {
        long offset;
        using (var db = Open(path))
        {
            const string Sql = "SELECT (rootpage - 1) * page_size FROM sqlite_schema, pragma_page_size WHERE name = ?1";
            offset = db.Query(Sql, row => row.Long(), table).Single();
        }

        using var file = File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        RandomAccess.Write(file, new byte[1024], offset);
    }
}
