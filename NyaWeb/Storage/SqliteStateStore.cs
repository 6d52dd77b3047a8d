using Microsoft.Data.Sqlite;
using NyaWeb.Settings;
using SQLitePCL;

namespace NyaWeb.Storage;

/// <summary>
/// The store of a single node. One connection with prepared statements serves everyone in turn: a statement takes
/// microseconds. Every change is in the write-ahead log before it is answered, so it outlives a killed process.
/// </summary>
internal sealed class SqliteStateStore : IStateStore, IDisposable
{
    private const int FormatVersion = 1;
    private const int BatchSize = 500;

    private const string Schema = """
        CREATE TABLE IF NOT EXISTS records (key TEXT NOT NULL UNIQUE, expires INTEGER NOT NULL, grp TEXT, value BLOB NOT NULL);
        CREATE INDEX IF NOT EXISTS records_by_expiry ON records (expires);
        CREATE INDEX IF NOT EXISTS records_by_group ON records (grp) WHERE grp IS NOT NULL;
        """;

    private readonly SqliteConnection _connection;
    private readonly Dictionary<string, Statement> _prepared = new(ReferenceEqualityComparer.Instance);
    private readonly Lock _lock = new();
    private readonly TimeProvider _time;
    private readonly PostponedRemovals _postponed;

    public SqliteStateStore(StorageFolder storage, TimeProvider time)
    {
        _time = time;
        var path = PathIn(storage);
        _postponed = new PostponedRemovals(Path.GetDirectoryName(path)!);
        var mode = storage.IsOnlyInspected ? SqliteOpenMode.ReadWrite : SqliteOpenMode.ReadWriteCreate;
        var address = new SqliteConnectionStringBuilder
        {
            DataSource = path,
            Mode = mode,
            Pooling = false,
            DefaultTimeout = 1,
        };
        _connection = new SqliteConnection(address.ToString());
        try
        {
            _connection.Open();

            // A command such as 'sessions end' writes from another process.
            _connection.Execute("PRAGMA busy_timeout = 1000");
            var version = ReadVersion(storage);
            if (version > FormatVersion)
            {
                throw new SettingException(StorageFolder.Setting, $"{path} was written by a newer NyaWeb.");
            }

            _connection.Execute("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA secure_delete = FAST;");
            if (version < FormatVersion)
            {
                _connection.Execute($"{Schema} PRAGMA user_version = {FormatVersion};");
            }
        }
        catch (SqliteException e)
        {
            throw new SettingException(StorageFolder.Setting, $"{path} cannot be opened: {e.Message}");
        }
    }

    public static string PathIn(StorageFolder storage) => Path.Combine(storage.Folder("sessions"), "sessions.db");

    private long Now => _time.GetUtcNow().ToUnixTimeMilliseconds();

    public ValueTask<bool> AddAsync(string key, byte[] value, DateTimeOffset expires, string? group = null)
    {
        const string Insert = """
            INSERT INTO records (key, value, expires, grp) VALUES (?1, ?2, ?3, ?4)
            ON CONFLICT (key) DO UPDATE SET value = ?2, expires = ?3, grp = ?4 WHERE expires <= ?5
            """;
        var end = expires.ToUnixTimeMilliseconds();
        var added = Run(Insert, insert => insert.Add(key).Add(value).Add(end).Add(group).Add(Now).CountChanges());
        return new(added == 1);
    }

    public async ValueTask AddWithinAsync(Quota quota, string key, byte[] value, DateTimeOffset expires)
    {
        const string PushOut =
            "DELETE FROM records WHERE rowid IN (SELECT rowid FROM records WHERE grp = ?1 ORDER BY rowid DESC LIMIT -1 OFFSET ?2)";
        await AddAsync(key, value, expires, quota.Name);
        Run(PushOut, delete => delete.Add(quota.Name).Add(quota.MaxRecords).CountChanges());
    }

    public ValueTask<StoredRecord?> FindAsync(string key)
    {
        const string Select = "SELECT value, expires FROM records WHERE key = ?1 AND expires > ?2";
        static StoredRecord Read(SqlRow row) => new(row.Blob(), DateTimeOffset.FromUnixTimeMilliseconds(row.Long()));

        var found = Run(Select, select => select.Add(key).Add(Now).Rows(Read));
        return new(found is [var record] && !_postponed.Has(key) ? record : null);
    }

    public ValueTask<bool> UpdateAsync(string key, byte[]? value = null, DateTimeOffset? expires = null)
    {
        const string Update =
            "UPDATE records SET value = coalesce(?2, value), expires = coalesce(?3, expires) WHERE key = ?1 AND expires > ?4";
        var end = expires?.ToUnixTimeMilliseconds();
        var updated = Run(Update, update => update.Add(key).Add(value).Add(end).Add(Now).CountChanges());
        return new(updated == 1);
    }

    /// <summary>It holds even if the database cannot be written, since a sign-out must.</summary>
    public async ValueTask<bool> RemoveAsync(string key)
    {
        try
        {
            return Delete(key) && !_postponed.Has(key);
        }
        catch (StoreUnavailableException)
        {
            return await FindAsync(key) is not null && _postponed.Add(key);
        }
    }

    public ValueTask<IReadOnlyList<string>> KeysInAsync(string group)
    {
        const string Select = "SELECT key FROM records WHERE grp = ?1 AND expires > ?2";
        return new(Run(Select, select => select.Add(group).Add(Now).Rows(row => row.Text())));
    }

    public async IAsyncEnumerable<string> KeysStartingAsync(string prefix)
    {
        const string Select = "SELECT key FROM records WHERE key > ?1 AND key < ?2 ORDER BY key LIMIT ?3";
        var beyond = prefix + char.MaxValue;
        List<string> KeysAfter(string last) =>
            Run(Select, select => select.Add(last).Add(beyond).Add(BatchSize).Rows(row => row.Text()));

        for (var batch = KeysAfter(prefix); batch.Count > 0; batch = KeysAfter(batch[^1]))
        {
            foreach (var key in batch)
            {
                yield return key;
            }

            await Task.Yield();
        }
    }

    /// <summary>In batches, so that requests get their turn in between.</summary>
    public async ValueTask PurgeAsync()
    {
        const string DeleteExpired =
            "DELETE FROM records WHERE rowid IN (SELECT rowid FROM records WHERE expires <= ?1 LIMIT ?2)";
        _postponed.CarryOut(key => Delete(key));
        while (Run(DeleteExpired, delete => delete.Add(Now).Add(BatchSize).CountChanges()) == BatchSize)
        {
            await Task.Delay(1);
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            foreach (var statement in _prepared.Values)
            {
                statement.Dispose();
            }

            _connection.Dispose();
        }
    }

    /// <summary>
    /// The first reader makes a file that processes share. On a full disk it cannot, but then no site has the store
    /// open, so a command can have it alone.
    /// </summary>
    private int ReadVersion(StorageFolder storage)
    {
        try
        {
            return _connection.Number("PRAGMA user_version");
        }
        catch (SqliteException e)
            when (storage.IsOnlyInspected && e.SqliteErrorCode is raw.SQLITE_IOERR or raw.SQLITE_FULL)
        {
            _connection.Close();
            _connection.Open();
            _connection.Execute("PRAGMA locking_mode = EXCLUSIVE");
            return _connection.Number("PRAGMA user_version");
        }
    }

    private bool Delete(string key)
    {
        const string Sql = "DELETE FROM records WHERE key = ?1 AND expires > ?2";
        return Run(Sql, delete => delete.Add(key).Add(Now).CountChanges()) == 1;
    }

    private T Run<T>(string sql, Func<Statement, T> run)
    {
        lock (_lock)
        {
            try
            {
                if (!_prepared.TryGetValue(sql, out var statement))
                {
                    _prepared[sql] = statement = new Statement(_connection, sql);
                }

                return run(statement);
            }
            catch (SqliteException e)
            {
                throw new StoreUnavailableException(e);
            }
        }
    }
}
