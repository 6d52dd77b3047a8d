using Microsoft.Data.Sqlite;
using NyaWeb.Settings;

namespace NyaWeb.Storage;

/// <summary>
/// The store of a single node. One connection with prepared statements serves everyone in turn: a statement takes
/// microseconds. Every change is in the write-ahead log before it is answered, so it outlives a killed process.
/// </summary>
internal sealed class SqliteStateStore : IStateStore, IDisposable
{
    private const long FormatVersion = 1;
    private const int PurgeBatch = 500;

    private const string Schema = """
        CREATE TABLE IF NOT EXISTS records (key TEXT NOT NULL UNIQUE, expires INTEGER NOT NULL, grp TEXT, value BLOB NOT NULL);
        CREATE INDEX IF NOT EXISTS records_by_expiry ON records (expires);
        CREATE INDEX IF NOT EXISTS records_by_group ON records (grp) WHERE grp IS NOT NULL;
        """;

    private readonly SqliteConnection _connection;
    private readonly Dictionary<string, SqliteCommand> _prepared = new(ReferenceEqualityComparer.Instance);
    private readonly Lock _turn = new();
    private readonly TimeProvider _time;

    public SqliteStateStore(StorageFolder storage, TimeProvider time)
    {
        _time = time;
        var path = PathIn(storage);
        var mode = storage.IsOnlyLookedAt ? SqliteOpenMode.ReadWrite : SqliteOpenMode.ReadWriteCreate;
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
            var version = Run("PRAGMA user_version", command => (long)command.ExecuteScalar()!);
            if (version > FormatVersion)
            {
                throw new SettingException(StorageFolder.Setting, $"{path} was written by a newer NyaWeb.");
            }

            Change("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA secure_delete = FAST;");
            if (version < FormatVersion)
            {
                Change($"{Schema} PRAGMA user_version = {FormatVersion};");
            }
        }
        catch (Exception e) when (e is SqliteException or StoreUnavailableException)
        {
            throw new SettingException(
                StorageFolder.Setting,
                $"{path} cannot be opened: {e.GetBaseException().Message}"
            );
        }
    }

    public static string PathIn(StorageFolder storage) => Path.Combine(storage.Folder("sessions"), "sessions.db");

    private long Now => _time.GetUtcNow().ToUnixTimeMilliseconds();

    public ValueTask<bool> AddAsync(string key, byte[] value, DateTimeOffset expires, string? group = null) =>
        new(
            Change(
                """
                INSERT INTO records (key, value, expires, grp) VALUES (?1, ?2, ?3, ?4)
                ON CONFLICT (key) DO UPDATE SET value = ?2, expires = ?3, grp = ?4 WHERE expires <= ?5
                """,
                key,
                value,
                expires.ToUnixTimeMilliseconds(),
                group,
                Now
            ) == 1
        );

    public async ValueTask AddWithinAsync(Quota quota, string key, byte[] value, DateTimeOffset expires)
    {
        const string PushOut =
            "DELETE FROM records WHERE rowid IN (SELECT rowid FROM records WHERE grp = ?1 ORDER BY rowid DESC LIMIT -1 OFFSET ?2)";
        await AddAsync(key, value, expires, quota.Name);
        Change(PushOut, quota.Name, quota.MaxRecords);
    }

    public ValueTask<StoredRecord?> FindAsync(string key) =>
        new(
            Run(
                "SELECT value, expires FROM records WHERE key = ?1 AND expires > ?2",
                static StoredRecord? (command) =>
                {
                    using var row = command.ExecuteReader();
                    return row.Read()
                        ? new((byte[])row.GetValue(0), DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(1)))
                        : null;
                },
                key,
                Now
            )
        );

    public ValueTask<bool> UpdateAsync(string key, byte[]? value = null, DateTimeOffset? expires = null) =>
        new(
            Change(
                "UPDATE records SET value = coalesce(?2, value), expires = coalesce(?3, expires) WHERE key = ?1 AND expires > ?4",
                key,
                value,
                expires?.ToUnixTimeMilliseconds(),
                Now
            ) == 1
        );

    public ValueTask<bool> RemoveAsync(string key) =>
        new(Change("DELETE FROM records WHERE key = ?1 AND expires > ?2", key, Now) == 1);

    public ValueTask<IReadOnlyList<string>> KeysInAsync(string group) =>
        new(Run("SELECT key FROM records WHERE grp = ?1 AND expires > ?2", ReadKeys, group, Now));

    public async IAsyncEnumerable<string> KeysStartingAsync(string prefix)
    {
        const string Next = "SELECT key FROM records WHERE key > ?1 AND key < ?2 ORDER BY key LIMIT ?3";
        var beyond = prefix + char.MaxValue;
        var batch = Run(Next, ReadKeys, prefix, beyond, PurgeBatch);
        while (batch.Count > 0)
        {
            foreach (var key in batch)
            {
                yield return key;
            }

            await Task.Yield();
            batch = Run(Next, ReadKeys, batch[^1], beyond, PurgeBatch);
        }
    }

    /// <summary>In batches, so that requests get their turn in between.</summary>
    public async ValueTask PurgeAsync()
    {
        while (
            Change(
                "DELETE FROM records WHERE rowid IN (SELECT rowid FROM records WHERE expires <= ?1 LIMIT ?2)",
                Now,
                PurgeBatch
            ) == PurgeBatch
        )
        {
            await Task.Delay(1);
        }
    }

    public void Dispose()
    {
        lock (_turn)
        {
            _connection.Dispose();
        }
    }

    private int Change(string sql, params ReadOnlySpan<object?> arguments) =>
        Run(sql, static command => command.ExecuteNonQuery(), arguments);

    private static IReadOnlyList<string> ReadKeys(SqliteCommand command)
    {
        using var rows = command.ExecuteReader();
        return [.. rows.Cast<System.Data.IDataRecord>().Select(row => row.GetString(0))];
    }

    private T Run<T>(string sql, Func<SqliteCommand, T> execute, params ReadOnlySpan<object?> arguments)
    {
        lock (_turn)
        {
            if (!_prepared.TryGetValue(sql, out var command))
            {
                _prepared[sql] = command = _connection.Command(sql, arguments);
            }

            for (var i = 0; i < arguments.Length; i++)
            {
                command.Parameters[i].Value = arguments[i] ?? DBNull.Value;
            }

            try
            {
                return execute(command);
            }
            catch (SqliteException e)
            {
                throw new StoreUnavailableException(e);
            }
        }
    }
}
