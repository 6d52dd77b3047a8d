using Microsoft.Data.Sqlite;
using NyaWeb.Access;
using NyaWeb.Settings;
using NyaWeb.Storage;

namespace NyaWeb.Admissions;

/// <summary>
/// The current snapshot. An import renames a new file into place and never changes an old one, so whoever has opened
/// a snapshot reads that one to the end, and the next to open gets the new one. Nothing has to be told or locked.
/// </summary>
internal sealed class Snapshots(StorageFolder storage)
{
    private volatile Cached _cached = new(default, Catalog.Empty);

    public string Path { get; } = System.IO.Path.Combine(storage.Folder("admissions"), "snapshot.db");

    public Catalog Catalog
    {
        get
        {
            var file = new FileInfo(Path);
            var stamp = file.Exists ? (file.LastWriteTimeUtc, file.Length) : default;
            var cached = _cached;
            if (cached.Stamp == stamp)
            {
                return cached.Catalog;
            }

            try
            {
                var catalog = ReadCatalog();
                _cached = new Cached(stamp, catalog);
                return catalog;
            }
            catch (Exception e) when (e is SnapshotUnavailableException or SqliteException)
            {
                return Catalog.Empty;
            }
        }
    }

    /// <exception cref="SnapshotUnavailableException">There is none, or it cannot be read.</exception>
    public SqliteConnection Open()
    {
        if (!File.Exists(Path))
        {
            throw new SnapshotUnavailableException("There is no snapshot. Run 'NyaWeb import FOLDER'.");
        }

        var connection = new SqliteConnection(
            new SqliteConnectionStringBuilder
            {
                DataSource = Path,
                Mode = SqliteOpenMode.ReadOnly,
                Pooling = false,
            }.ToString()
        );
        string problem;
        try
        {
            connection.Open();
            var version = connection.Query("PRAGMA user_version", row => row.GetInt32(0)).Single();
            if (version == SnapshotSchema.Version)
            {
                return connection;
            }

            problem = $"it has format {version}, and this NyaWeb reads format {SnapshotSchema.Version}.";
        }
        catch (SqliteException e)
        {
            problem = e.Message;
        }

        connection.Dispose();
        throw new SnapshotUnavailableException($"The snapshot cannot be read: {problem} Import it again.");
    }

    private Catalog ReadCatalog()
    {
        using var db = Open();
        var (imported, isDemo) = db.Query("SELECT imported, demo FROM about", row =>
                (row.GetInt64(0), row.GetBoolean(1))
            )
            .Single();
        var universities = db.Query(
            "SELECT code, name_sv, name_en FROM universities ORDER BY code",
            row => new University(row.GetString(0), row.GetString(1), row.GetString(2))
        );
        var departments = db.Query("SELECT university, id, name FROM departments ORDER BY id", row => new Department(
            row.GetString(0),
            row.GetString(1),
            row.GetString(2)
        ));
        var rounds = db.Query("SELECT code, name FROM rounds ORDER BY key", row => new Round(
            row.GetString(0),
            row.GetString(1)
        ));
        var organisations = new Organisations([.. universities], [.. departments]);
        return new Catalog(
            organisations,
            Round.InOrder([.. rounds]),
            DateTimeOffset.FromUnixTimeSeconds(imported),
            isDemo
        );
    }

    private sealed record Cached((DateTime, long) Stamp, Catalog Catalog);
}
