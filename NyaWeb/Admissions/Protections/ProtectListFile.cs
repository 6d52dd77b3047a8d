using System.Text.Json;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Settings;

namespace NyaWeb.Admissions.Protections;

/// <summary>One id on the <see cref="ProtectList"/>.</summary>
/// <param name="Number">Null if the person's identity number was not known.</param>
/// <param name="IsRemoved">The entry stays while the served snapshot hides the id, so that the id is not put back on the list.</param>
internal sealed record ListedId(string Id, DateTimeOffset Added, KeyedNumber? Number = null, bool IsRemoved = false);

/// <summary>An identity number as the <see cref="IdKey"/> makes it into an id. It finds the person under any other id.</summary>
/// <param name="Key">The key's fingerprint.</param>
internal sealed record KeyedNumber(string Id, string Key);

/// <summary>The stored form of the <see cref="ProtectList"/>.</summary>
internal sealed record ProtectListFile(int Format, List<ListedId> Ids)
{
    private const int Version = 1;

    public static string PathIn(SnapshotStore snapshots) => Path.Combine(snapshots.Folder, "protect-list.json");

    /// <exception cref="SnapshotChangeException">There is a file, but it cannot be read.</exception>
    public static List<ListedId> Read(SnapshotStore snapshots)
    {
        var path = PathIn(snapshots);
        try
        {
            var stored = StorageFolder.Has(path) ? JsonFile.Read<ProtectListFile>(path) : new(Version, []);
            return stored is { Format: Version } && stored.Ids.TrueForAll(entry => entry is not null)
                ? stored.Ids
                : throw new JsonException($"It is not a list of format {Version}.");
        }
        catch (Exception e) when (e is JsonException || FileErrors.Includes(e))
        {
            throw new SnapshotChangeException(
                $"{path}, the list of those whom 'NyaWeb protect' hides, cannot be read. {e.Message}\nRestore it from a back-up. If you have none, delete it, and run 'NyaWeb protect' again for each person."
            );
        }
    }

    public static void Write(SnapshotStore snapshots, List<ListedId> ids) =>
        JsonFile.Replace(PathIn(snapshots), new ProtectListFile(Version, ids));
}
