using NyaWeb.Admissions.Protections;
using NyaWeb.Admissions.Snapshots;

namespace NyaWeb.Admissions.Building;

/// <summary>Brings a snapshot of an earlier format up to the current one.</summary>
internal static class SnapshotMigration
{
    /// <exception cref="SnapshotChangeException">Nothing was changed.</exception>
    public static void Run(SnapshotStore snapshots, TimeProvider time, Action<string> warn) =>
        SnapshotSwap.WithLock(snapshots, time, warn, swap =>
        {
            if (snapshots.RequireCatalog().NeedsMigration)
            {
                SnapshotRebuild.Write(snapshots.Path, swap.DraftPath, toProtect: []);
                swap.PutInPlace(new LedgerFile(snapshots).Read(), keepAs: null);
            }

            return true;
        });
}
