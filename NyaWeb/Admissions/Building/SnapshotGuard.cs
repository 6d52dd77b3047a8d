using System.Text.Json;
using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Protections;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Settings;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Building;

/// <summary>
/// Refuses a new snapshot that looks like a broken export, until the operator gives the flag. Under cron nobody reads
/// a warning. All causes are named at once, so that one more run is enough.
/// </summary>
internal sealed class SnapshotGuard(SnapshotStore snapshots, Ledger ledger, Overrides overrides, Action<string> warn)
{
    public const int ManyProtections = 5;

    private readonly List<string> _needForce = [];
    private readonly List<string> _needAllowUnprotect = [];

    /// <summary>Adds a cause that only <c>--allow-unprotect</c> overrides.</summary>
    public void LiftsProtection(string cause) => _needAllowUnprotect.Add(cause);

    /// <exception cref="SnapshotChangeException">The draft may not replace the current snapshot.</exception>
    public void Check(string draft, SnapshotDiff change)
    {
        if (change.Before is null && File.Exists(snapshots.RestoredPath))
        {
            using var db = SnapshotFile.Open(draft, out _);
            SnapshotFile.Attach(db, snapshots.RestoredPath, "replaced");
            CheckLosses(db, SnapshotDiff.Between(snapshots.RestoredPath, draft));
        }
        else if (change.Before is null && !snapshots.IsMissing)
        {
            warn("The current snapshot cannot be read, so the new data was not checked for missing rows.");
        }

        if (!change.IsSameData)
        {
            using var db = SnapshotFile.Open(draft, out _);
            Compare(db, change);
        }

        string[] refusal =
        [
            .. Unless(
                overrides.Force,
                _needForce,
                "That looks like a broken export. If it is right, give --force (or --allow-shrink)."
            ),
            .. Unless(
                overrides.AllowUnprotect,
                _needAllowUnprotect,
                "If this is the latest export and it is correct, run again with --allow-unprotect."
            ),
        ];
        if (refusal.Length > 0)
        {
            throw new SnapshotChangeException(string.Join('\n', refusal.Select(Printable.Line)));
        }
    }

    private void Compare(SqliteConnection db, SnapshotDiff change)
    {
        var catalog = change.After.Catalog;
        if (
            catalog.DataDate < change.Before?.Catalog.DataDate
            && change.Before is { Catalog: { IsDemo: false, ProtectionSource.IsDateAssumed: false } }
        )
        {
            warn(
                $"This data is from {catalog.DataDate:u}, which is older than the current snapshot's. Is it the right export?"
            );
        }

        if (catalog.Id == ledger.RolledBack)
        {
            _needForce.Add($"This export, {catalog.Id}, has been rolled back.");
        }
        else if (ledger.IsJustRolledBack)
        {
            warn(
                "This is the first new data since a rollback. NyaWeb cannot tell whether the fault has been corrected, so check that it has."
            );
        }

        // Compares with the newest data too, since the current snapshot may be damaged or rolled back.
        var latest = ledger.LatestDate();
        List<string> protectedIds =
        [
            .. ledger
                .Protections.Where(pair => pair.Value.Date == latest && !pair.Value.IsAlias)
                .Select(pair => pair.Key),
        ];
        const string Named =
            "SELECT count(*) FROM applicants WHERE NOT protected AND id IN (SELECT value FROM json_each(?1))";
        (int Lifted, int Of)[] lifts = [(db.Number(Named, JsonSerializer.Serialize(protectedIds)), protectedIds.Count)];
        if (change.Before is { Catalog.IsDemo: false } before)
        {
            SnapshotFile.Attach(db, snapshots.Path, "replaced");
            CheckLosses(db, change);
            lifts = [.. lifts, (LiftedSinceCurrent(db, change), before.Protected)];
        }

        if (!catalog.IsDemo)
        {
            CheckProtections(lifts);
        }
    }

    private void CheckLosses(SqliteConnection db, SnapshotDiff change)
    {
        if (change.After.Catalog.IsDemo)
        {
            _needForce.Add("It is demo data, and the current snapshot is not.");
            return;
        }

        if (WhyIdsChange(change.Before!.Catalog, change.After.Catalog) is { } cause)
        {
            _needForce.Add($"Every applicant's id would change, in links and in the audit log. {cause}");
            if (ledger.Protections.Count > 0)
            {
                warn("Protections go by id. With new ids, only those whom the new data itself protects are hidden.");
            }
        }

        var hasLostTheColumn =
            change is
            { Before.Catalog.Reports.HasProtectionColumn: true, After.Catalog.Reports.HasProtectionColumn: false };
        if (hasLostTheColumn && change.NoLongerProtected > 0)
        {
            LiftsProtection(
                "A column marked protected applicants before, but none does now. Has columns.csv been changed?"
            );
        }

        var losses = new Losses(db, change);
        losses.Find();
        _needForce.AddRange(losses.Refusals);
        losses.Warnings.ForEach(warn);
    }

    private string? WhyIdsChange(Catalog before, Catalog after) =>
        (before.Reports?.IdKey, after.Reports?.IdKey) switch
        {
            var (one, other) when one == other || before.IsDemo => null,
            (null, _) => "The current snapshot is from an export, and the new data is from reports.",
            (_, null) => "The current snapshot is from reports, and the new data is from an export.",
            _ =>
                $"The key that made the current ids is missing or has been replaced. Restore it to {snapshots.IdKeyPath}, or name its file in Admissions:IdKey.",
        };

    private void CheckProtections((int Lifted, int Of)[] lifts)
    {
        var many = lifts.Where(count => count.Lifted >= ManyProtections && 3L * count.Lifted > count.Of);
        foreach (var (lifted, of) in many.Take(1))
        {
            LiftsProtection($"Protection is lifted for {lifted} of the {of} protected applicants.");
        }
    }

    /// <summary>
    /// An applicant who loses protection and gets a new id cannot be matched. The only signs are fewer protected
    /// applicants in the rounds that remain, and more new ids.
    /// </summary>
    private static int LiftedSinceCurrent(SqliteConnection db, SnapshotDiff change)
    {
        var wereProtected = db.Number($"SELECT count(*) FROM ({Losses.ProtectedInListedRounds})");
        var unexplained = Math.Min(wereProtected - change.After.Protected, change.Added);
        return Math.Max(change.NoLongerProtected, unexplained);
    }

    private static string[] Unless(bool isOverridden, List<string> causes, string advice) =>
        isOverridden || causes.Count == 0 ? [] : [.. causes, advice];
}
