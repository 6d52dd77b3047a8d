using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Building;

/// <summary>The snapshot whose history an import continues.</summary>
internal sealed record HistorySource(string Path, Catalog Catalog)
{
    /// <summary>
    /// That is the current snapshot, unless one from a back-up goes further back. If neither is whole, it is the
    /// previous one. Null if the history must begin anew.
    /// </summary>
    /// <param name="current">Null if it is missing or damaged.</param>
    public static HistorySource? Find(SnapshotStore snapshots, Catalog? current, Action<string> warn)
    {
        static HistorySource? Of(string path, Catalog? catalog) =>
            catalog is { IsDemo: false } ? new HistorySource(path, catalog) : null;

        var restored = SnapshotFile.CatalogIfWhole(snapshots.RestoredPath);
        if (restored is null && File.Exists(snapshots.RestoredPath))
        {
            throw new SnapshotChangeException(
                $"{snapshots.RestoredPath} cannot be read, so its history would be lost. Restore it again, or delete it."
            );
        }

        HistorySource?[] whole = [Of(snapshots.Path, current), Of(snapshots.RestoredPath, restored)];
        var source = whole.OfType<HistorySource>().MinBy(one => one.Catalog.HistoryBegins)
            ?? Of(snapshots.PreviousPath, SnapshotFile.CatalogIfWhole(snapshots.PreviousPath));
        if (source is null && current is null && !snapshots.IsMissing)
        {
            warn("The history of changes was in the snapshot that cannot be read, so it begins anew.");
        }
        else if (source is not null && source.Path != snapshots.Path)
        {
            warn($"The history continues from {source.Path}, whose data is from {source.Catalog.DataDate:u}.");
        }

        return source;
    }

    /// <summary>Attaches it to a draft as <c>earlier</c>, in today's format.</summary>
    /// <param name="scratchPath">Where an earlier format is migrated to. The caller deletes that file.</param>
    public void AttachTo(SnapshotDraft draft, string scratchPath)
    {
        if (Catalog.NeedsMigration)
        {
            SnapshotRebuild.Write(Path, scratchPath, toProtect: []);
        }

        draft.Db.Execute("ATTACH ?1 AS earlier", Catalog.NeedsMigration ? scratchPath : Path);
    }
}
