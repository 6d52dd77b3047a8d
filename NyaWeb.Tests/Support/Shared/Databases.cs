using Microsoft.Data.Sqlite;

namespace NyaWeb.Tests.Support;

internal static class Databases
{
    public static SqliteConnection Open(string path)
    {
        var connection = new SqliteConnection($"Data Source={path};Pooling=false");
        connection.Open();
        return connection;
    }
}
