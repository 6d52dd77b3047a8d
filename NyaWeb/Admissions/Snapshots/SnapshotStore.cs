using Microsoft.Data.Sqlite;
using NyaWeb.Settings;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Snapshots;

/// <summary>
/// The current snapshot. An import renames a new file into place and never changes an old one, so whoever has opened
/// a snapshot reads that one to the end, and the next to open gets the new one. Nothing has to be told or locked.
/// </summary>
internal sealed class SnapshotStore(StorageFolder storage)
{
    private volatile Cached? _cached;

    public string Folder { get; } = storage.Folder("admissions");

    public string Path => System.IO.Path.Combine(Folder, "snapshot.db");

    /// <summary>The one before, which a rollback goes back to.</summary>
    public string PreviousPath => System.IO.Path.Combine(Folder, "previous.db");

    /// <summary>The one that a rollback took away.</summary>
    public string UndonePath => System.IO.Path.Combine(Folder, "undone.db");

    /// <summary>One from a back-up. It is never served: the next import takes over its history. An import or an install deletes it.</summary>
    public string RestoredPath => System.IO.Path.Combine(Folder, "restored.db");

    /// <summary>What an operator should know of <see cref="RestoredPath"/>. Null if there is no such file.</summary>
    public string? NoteOnRestored =>
        File.Exists(RestoredPath)
            ? $"{RestoredPath} is from a back-up, and may name people who have since become protected. The next import or install deletes it."
            : null;

    /// <inheritdoc cref="StorageFolder.IdKeyPath"/>
    public string IdKeyPath => storage.IdKeyPath;

    /// <summary>
    /// The paths of all kept snapshots. If two have the same data date, the one that was installed later comes first.
    /// </summary>
    public IEnumerable<string> AllPaths => [UndonePath, Path, PreviousPath];

    /// <summary>False for a file that exists but may not be read.</summary>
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

        RequireAccess();
        var catalog = SnapshotFile.Read(Path, Catalog.Read);
        _cached = new Cached(stamp, catalog);
        return catalog;
    }

    /// <summary>Reads every page. Null if there is no current snapshot, or if it is damaged anywhere.</summary>
    public Catalog? CatalogIfWhole() => SnapshotFile.CatalogIfWhole(Path);

    /// <summary>Whether the id is an applicant's, or was until they left the export. False if no snapshot can be read.</summary>
    public bool HasApplicant(string id)
    {
        const string Sql = "SELECT id FROM applicants WHERE id = ?1 UNION ALL SELECT id FROM leavers WHERE id = ?1";
        return SnapshotFile.ReadOrNull(Path, db => db.Texts(Sql, id)) is [_, ..];
    }

    /// <summary>The catalog of the very snapshot that is open, which an import may just have replaced.</summary>
    public Catalog CatalogOf(SqliteConnection db)
    {
        var current = RequireCatalog();
        var build = db.Query("SELECT build FROM about", row => row.Text()).Single();
        return build == current.Build ? current : Catalog.Read(db);
    }

    /// <exception cref="SnapshotUnavailableException">There is none, or it cannot be read.</exception>
    public SqliteConnection Open()
    {
        RequireAccess();
        var connection = SnapshotFile.Open(Path, out var format);
        if (format == SnapshotSchema.Version)
        {
            return connection;
        }

        connection.Dispose();
        throw new SnapshotUnavailableException(
            $"The snapshot has format {format}, and has not been migrated yet. See the site's log for the migration's progress."
        );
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

    private sealed record Cached((DateTime, long) Stamp, Catalog Catalog);
}
