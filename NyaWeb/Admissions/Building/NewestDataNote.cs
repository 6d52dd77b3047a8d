using System.Text.Json;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Building;

/// <summary>
/// Stores <see cref="NewestData"/> outside the snapshot, so that it survives a rollback and a damaged snapshot. It is
/// written before each swap. After a kill it can therefore be newer than the snapshot, but never older.
/// </summary>
internal sealed class NewestDataNote(SnapshotStore snapshots)
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public string Path => System.IO.Path.Combine(snapshots.Folder, "newest.json");

    public NewestData Read()
    {
        var current = snapshots.Catalog;
        if (ReadFile() is { } noted)
        {
            // An earlier release, or a copy by hand, may have put newer data in place without noting it.
            var isBehind = !current.IsDemo && current.DataDate > noted.DataDate;
            return isBehind ? FromSnapshots() : noted;
        }

        if (File.Exists(Path))
        {
            return Unknown();
        }

        // The releases that wrote formats 1 and 2 kept no note. With any later format, the note has been lost.
        var isFirstSinceUpgrade = current.Format < 3;
        var hasHeldNothing =
            (snapshots.IsMissing || current.IsDemo)
            && !File.Exists(snapshots.PreviousPath)
            && !File.Exists(snapshots.UndonePath);
        if (hasHeldNothing)
        {
            return NewestData.None;
        }

        return isFirstSinceUpgrade ? FromSnapshots() : Unknown();
    }

    public void Write(NewestData newest)
    {
        var draft = $"{Path}.draft";
        using (var file = File.Create(draft))
        {
            JsonSerializer.Serialize(file, newest, Json);
            file.Flush(flushToDisk: true);
        }

        File.Move(draft, Path, overwrite: true);
    }

    private NewestData? ReadFile()
    {
        try
        {
            using var file = File.OpenRead(Path);
            return JsonSerializer.Deserialize<NewestData>(file, Json) is { Format: NewestData.Version } noted
                ? noted
                : null;
        }
        catch (Exception e) when (e is JsonException or FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    /// <summary>The data in a snapshot is never newer than the snapshot's file, so the file's date is an upper bound.</summary>
    private NewestData Unknown() =>
        NewestData.Unknown(snapshots.AllPaths.Append(Path).Where(File.Exists).Max(File.GetLastWriteTimeUtc));

    /// <summary>
    /// Rebuilds the note from the snapshots on disk, since earlier releases kept none. After a rollback, the newest
    /// data is not in the current snapshot.
    /// </summary>
    private NewestData FromSnapshots()
    {
        try
        {
            var held = snapshots
                .AllPaths.Where(File.Exists)
                .Select(path => (Path: path, Catalog: SnapshotFile.Read(path, Catalog.Read)));
            var (path, catalog) = held.Where(file => !file.Catalog.IsDemo).MaxBy(file => file.Catalog.DataDate);
            var newest = NewestData.In(path);
            var isUntraced = catalog.Format < 3 && path == snapshots.Path && File.Exists(snapshots.PreviousPath);
            return newest with
            {
                TracedTo = isUntraced ? TraceToPrevious(newest) : newest.TracedTo,
                RolledBack = File.Exists(snapshots.UndonePath) ? SnapshotId.Of(snapshots.UndonePath) : null,
            };
        }
        catch (SnapshotUnavailableException)
        {
            return Unknown();
        }
    }

    /// <summary>
    /// Format 2 stores the aliases that it found, but not which applicants it could not search for. So the trace counts
    /// as complete only if there is an alias for each protected id that the previous snapshot lacks.
    /// </summary>
    private string? TraceToPrevious(NewestData newest)
    {
        const string Present = "SELECT count(*) FROM applicants WHERE id IN (SELECT value FROM json_each(?1))";
        var ids = JsonSerializer.Serialize(newest.Protected!.Union(newest.Aliases));
        var present = SnapshotFile.Read(snapshots.PreviousPath, db => db.Number(Present, ids));
        return present >= newest.Protected!.Count ? SnapshotId.Of(snapshots.PreviousPath) : null;
    }
}
