using NyaWeb.Admissions.Building;
using NyaWeb.Admissions.Snapshots;

namespace NyaWeb.Admissions.Import;

/// <summary>Runs the <see cref="ImportStages"/> on a folder, and swaps the new snapshot in.</summary>
internal sealed class Importer(SnapshotStore snapshots, TimeProvider time, Action<string> progress)
{
    public Action<string> Warn { get; init; } = _ => { };

    public Overrides Overrides { get; init; }

    /// <summary>The file that <c>Admissions:IdKey</c> names. Null for the key in the storage folder.</summary>
    public string? IdKeyPath { get; init; }

    /// <exception cref="SnapshotChangeException">Nothing was changed.</exception>
    public SnapshotDiff Import(string folder, bool isDemo = false)
    {
        return SnapshotSwap.WithLock(snapshots, time, Warn, swap =>
        {
            var stages = new ImportStages(snapshots, time, Overrides, progress, Warn)
            {
                IsDemo = isDemo,
                IdKeyPath = IdKeyPath,
            };
            var (change, ledger) = stages.Run(folder, swap.DraftPath);
            swap.Replace(change, ledger);
            return change;
        });
    }

    /// <summary>Does all but the swap, in a file of its own that it deletes.</summary>
    /// <exception cref="SnapshotChangeException">An import would be refused.</exception>
    public SnapshotDiff DryRun(string folder, string scratchFolder)
    {
        var draft = Path.Combine(scratchFolder, $"{Path.GetRandomFileName()}.draft");

        // Keeping the draft open stops an import from deleting it as abandoned.
        using var claim = new FileStream(draft, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.ReadWrite);
        try
        {
            var stages = new ImportStages(snapshots, time, Overrides, progress, Warn)
            {
                IsDryRun = true,
                IdKeyPath = IdKeyPath,
            };
            return SnapshotSwap.Writing(scratchFolder, () => stages.Run(folder, draft).Change);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
