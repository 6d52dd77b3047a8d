using System.Text.Json;
using Microsoft.Data.Sqlite;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Snapshots;

/// <summary>A snapshot of any format that we know, wherever it lies.</summary>
internal static class SnapshotFile
{
    /// <summary>Opens it read-only. It is read as the current format, whatever <paramref name="format"/> it has.</summary>
    /// <exception cref="SnapshotUnavailableException">It cannot be read.</exception>
    public static SqliteConnection Open(string path, out int format)
    {
        var address = new SqliteConnectionStringBuilder
        {
            DataSource = path,
            Mode = SqliteOpenMode.ReadOnly,
            Pooling = false,
        };
        var connection = new SqliteConnection(address.ToString());
        string problem;
        try
        {
            connection.Open();
            format = FormatOf(connection);
            if (format is >= 1 and <= SnapshotSchema.Version)
            {
                if (format < SnapshotSchema.Version)
                {
                    EarlierFormats.CreateViews(connection, "main", prefix: "");
                }

                return connection;
            }

            problem = $"it has format {format}, and this NyaWeb reads formats 1 to {SnapshotSchema.Version}.";
        }
        catch (SqliteException e)
        {
            problem = e.Message;
        }

        connection.Dispose();
        throw SnapshotUnavailableException.Unreadable(path, problem);
    }

    /// <summary>Adds another snapshot to a connection. With the name <c>x</c>, its applicants are <c>x_applicants</c>.</summary>
    public static void Attach(SqliteConnection db, string path, string name)
    {
        db.Execute($"ATTACH ?1 AS {name}", path);
        EarlierFormats.CreateViews(db, name, prefix: $"{name}_");
    }

    /// <exception cref="SnapshotUnavailableException">It cannot be read.</exception>
    public static T Read<T>(string path, Func<SqliteConnection, T> read)
    {
        using var db = Open(path, out _);
        try
        {
            return read(db);
        }
        catch (Exception e) when (e is SqliteException or InvalidDataException)
        {
            var isDamaged = e is SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_CORRUPT };
            throw SnapshotUnavailableException.Unreadable(path, isDamaged ? $"it is damaged. {e.Message}" : e.Message);
        }
    }

    /// <summary>Null if there is no such file, or if it cannot be read.</summary>
    public static T? ReadOrNull<T>(string path, Func<SqliteConnection, T> read)
        where T : class
    {
        try
        {
            return Read(path, read);
        }
        catch (SnapshotUnavailableException)
        {
            return null;
        }
    }

    public static Catalog? CatalogOrNull(string path) => ReadOrNull(path, Catalog.Read);

    /// <summary>Whether each of the ids is an applicant's.</summary>
    public static bool HasAll(SqliteConnection snapshot, IEnumerable<string> ids)
    {
        // NOT IN would find nobody absent if a single id in the table were NULL.
        const string Absent =
            "SELECT count(*) FROM json_each(?1) WHERE (value IN (SELECT id FROM applicants)) IS NOT TRUE";
        return snapshot.Number(Absent, JsonSerializer.Serialize(ids)) == 0;
    }

    /// <summary>Reads every page. Null if there is no such file, or if it is damaged anywhere.</summary>
    public static Catalog? CatalogIfWhole(string path) =>
        CatalogOrNull(path) is { } catalog && FindDamage(path, isThorough: false) is null ? catalog : null;

    public static int FormatOf(SqliteConnection db) => db.Number("PRAGMA user_version");

    /// <summary>Reads every page. Null if they are whole.</summary>
    /// <param name="isThorough">Whether the indexes are also compared with the tables, which takes much longer.</param>
    public static string? FindDamage(string path, bool isThorough)
    {
        string finding;
        try
        {
            using var db = Open(path, out _);
            finding = db.Texts(isThorough ? "PRAGMA integrity_check(1)" : "PRAGMA quick_check(1)")[0];
        }
        catch (SqliteException e)
        {
            finding = e.Message;
        }

        return finding == "ok"
            ? null
            : $"The snapshot {path} is damaged. Import it again. {finding.ReplaceLineEndings(" ")}";
    }
}
