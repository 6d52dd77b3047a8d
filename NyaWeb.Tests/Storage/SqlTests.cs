using Microsoft.Data.Sqlite;
using NyaWeb.Storage;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Storage;

public sealed class SqlTests : IDisposable
{
    private const string Doubled = "SELECT ?1 * 2 FROM numbers";

    private readonly TempFolder _folder = new();
    private readonly SqliteConnection _db;

    public SqlTests()
    {
        _db = new($"Data Source={_folder["test.db"]};Pooling=False");
        _db.Open();
        _db.Execute("PRAGMA journal_mode = WAL; CREATE TABLE numbers (n); INSERT INTO numbers VALUES (1), (2)");
    }

    [Fact]
    public void Query_CanBeAskedWhileItRuns() =>
        Assert.Equal([12, 12], _db.Query(Doubled, row => _db.Query(Doubled, inner => inner.Int(), row.Int())[0], 3));

    [Fact]
    public void Query_AfterItsReaderHasFailed_StartsAfresh()
    {
        Assert.Throws<InvalidOperationException>(() => _db.Query(Doubled, row => row.Int(), [null]));

        Assert.Equal([8, 8], _db.Query(Doubled, row => row.Int(), 4));
    }

    /// <summary>SQLite deletes the write-ahead log when it lets go of the file.</summary>
    [Fact]
    public void ClosedConnection_LetsGoOfItsFile()
    {
        _db.Query(Doubled, row => row.Int(), 1);
        Assert.True(File.Exists(_folder["test.db-wal"]));

        _db.Dispose();

        Assert.False(File.Exists(_folder["test.db-wal"]));
    }

    public void Dispose()
    {
        _db.Dispose();
        _folder.Dispose();
    }
}
