using System.IO.Hashing;
using System.Text;
using Microsoft.Data.Sqlite;

namespace NyaWeb.Admissions.Snapshots;

/// <summary>Names a snapshot by its data, so that nodes that have imported the same export agree. It is no proof against tampering.</summary>
internal sealed class SnapshotId
{
    private readonly XxHash128 _hash = new();

    /// <summary>The id of a snapshot of any format.</summary>
    /// <exception cref="SnapshotUnavailableException">It cannot be read.</exception>
    public static string Of(string path) => SnapshotFile.Read(path, CatalogWithIds).Id!;

    /// <summary>Reads a catalog, and computes its ids if none are stored.</summary>
    public static Catalog CatalogWithIds(SqliteConnection snapshot)
    {
        var catalog = Catalog.Read(snapshot);
        var id = catalog.Id ?? EarlierFormats.IdOfFormat1(snapshot);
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
}
