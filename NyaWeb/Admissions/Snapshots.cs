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
    private volatile Cached? _cached;

    public string Folder { get; } = storage.Folder("admissions");

    public string Path => System.IO.Path.Combine(Folder, "snapshot.db");

    /// <summary>One that may not be read is not missing.</summary>
    public bool IsMissing
    {
        get
        {
            try
            {
                return !StorageFolder.Has(Path);
            }
            catch (UnauthorizedAccessException)
            {
                return false;
            }
        }
    }

    /// <summary>Changes whenever the file does.</summary>
    public (DateTime, long) Stamp
    {
        get
        {
            var file = new FileInfo(Path);
            return file.Exists ? (file.LastWriteTimeUtc, file.Length) : default;
        }
    }

    /// <summary>For what can be shown without a snapshot. It is empty when none can be read.</summary>
    public Catalog Catalog
    {
        get
        {
            try
            {
                return RequireCatalog();
            }
            catch (SnapshotUnavailableException)
            {
                return Catalog.Empty;
            }
        }
    }

    /// <exception cref="SnapshotUnavailableException">There is no snapshot, or it cannot be read.</exception>
    public Catalog RequireCatalog()
    {
        var stamp = Stamp;
        var cached = _cached;
        if (cached is not null && cached.Stamp == stamp)
        {
            return cached.Catalog;
        }

        try
        {
            var catalog = ReadCatalog();
            _cached = new Cached(stamp, catalog);
            return catalog;
        }
        catch (Exception e) when (e is SqliteException or InvalidOperationException or ArgumentException)
        {
            throw SnapshotUnavailableException.Unreadable(Path, e.Message);
        }
    }

    /// <exception cref="SnapshotUnavailableException">There is none, or it cannot be read.</exception>
    public SqliteConnection Open()
    {
        RequireAccess();
        var address = new SqliteConnectionStringBuilder
        {
            DataSource = Path,
            Mode = SqliteOpenMode.ReadOnly,
            Pooling = false,
        };
        var connection = new SqliteConnection(address.ToString());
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
        throw SnapshotUnavailableException.Unreadable(Path, problem);
    }

    private void RequireAccess()
    {
        try
        {
            if (!StorageFolder.Has(Path))
            {
                throw new SnapshotUnavailableException(
                    $"There is no snapshot in {Folder}. Run 'NyaWeb import FOLDER'."
                );
            }
        }
        catch (UnauthorizedAccessException)
        {
            throw new SnapshotUnavailableException(
                $"{Folder} cannot be read by the user {Environment.UserName}. Check its owner and mode."
            );
        }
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
