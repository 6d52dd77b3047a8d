using System.IO.Hashing;
using System.Text;
using Microsoft.Data.Sqlite;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Snapshots;

/// <summary>Names a snapshot by its data, so that nodes that have imported the same export agree. It is no proof against tampering.</summary>
internal sealed class SnapshotId
{
    private static readonly string[] Format1Tables =
    [
        "universities",
        "departments",
        "rounds",
        "offerings",
        "applicants",
        "applications",
        "merits",
        "documents",
        "files",
    ];

    private readonly XxHash128 _hash = new();

    /// <summary>The id of a snapshot of any format.</summary>
    /// <exception cref="SnapshotUnavailableException">It cannot be read.</exception>
    public static string Of(string path) => SnapshotFile.Read(path, CatalogWithIds).Id!;

    /// <summary>Reads a catalog, and computes the snapshot's id and its applicants file's if it has format 1.</summary>
    public static Catalog CatalogWithIds(SqliteConnection snapshot)
    {
        var catalog = Catalog.Read(snapshot);
        var id = catalog.Id ?? OfFormat1(snapshot);
        var file = catalog.ProtectionSource;
        return catalog with { Id = id, ProtectionSource = file with { Id = file.Id ?? id } };
    }

    /// <summary>The id of a snapshot's data without these applicants' details.</summary>
    public static string Derived(string sourceId, IEnumerable<string> hidden)
    {
        var id = new SnapshotId();
        foreach (var part in hidden.Order(StringComparer.Ordinal).Prepend(sourceId))
        {
            id.Add(part);
        }

        return id.ToString();
    }

    public void Add(ReadOnlySpan<byte> bytes) => _hash.Append(bytes);

    public void Add(string text) => Add(Encoding.UTF8.GetBytes($"{text}\0"));

    public void Add(Stream content) => _hash.Append(content);

    public override string ToString() => Convert.ToHexStringLower(_hash.GetCurrentHash(), 0, 6);

    /// <summary>
    /// Format 1 stored no id, so one is computed from the rows. The file's bytes would not do, because they include the
    /// time of import.
    /// </summary>
    private static string OfFormat1(SqliteConnection db)
    {
        var id = new SnapshotId();
        foreach (var table in Format1Tables)
        {
            // The sort keys depend on the machine's version of ICU.
            const string Columns = "SELECT name FROM pragma_table_info(?1) WHERE name != 'name_order'";
            var columns = db.Query(Columns, row => $"quote({row.Text()})", table);
            using var rows = new Statement(db, $"SELECT {string.Join(" || ", columns)} FROM {table} ORDER BY key");
            rows.ForEach(row => id.Add(row.Text()));
        }

        return id.ToString();
    }
}
