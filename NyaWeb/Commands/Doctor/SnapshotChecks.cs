using NyaWeb.Admissions;
using NyaWeb.Admissions.Demo;
using NyaWeb.Admissions.Protections;
using NyaWeb.Admissions.Snapshots;

namespace NyaWeb.Commands.Doctor;

internal sealed class SnapshotChecks(
    Findings findings,
    SnapshotStore snapshots,
    DemoSnapshot demo,
    DataAge age,
    IConfiguration configuration,
    TimeProvider time
)
{
    public void Run()
    {
        CheckProtectList();
        if (snapshots.NoteOnRestored is { } note)
        {
            findings.Warn(note);
        }

        if (demo.IsDue)
        {
            findings.Warn("The snapshot is demo data, made when the site starts. Run 'NyaWeb import FOLDER'.");
            return;
        }

        try
        {
            Check(snapshots.RequireCatalog());
        }
        catch (SnapshotUnavailableException e)
        {
            findings.Fail(e.Message);
        }

        CheckLedger();
    }

    private void CheckProtectList()
    {
        try
        {
            var list = new ProtectList(snapshots, IdKey.PathIn(configuration));
            if (SnapshotFile.ReadOrNull(snapshots.Path, list.NamedIn) is [var id, ..])
            {
                findings.Fail($"The snapshot names {id}, who should be hidden. Run 'NyaWeb protect {id}' again.");
            }
        }
        catch (SnapshotChangeException e)
        {
            findings.Fail($"Imports are refused. {e.Message.ReplaceLineEndings(" ")}");
        }
    }

    private void CheckLedger()
    {
        var file = new LedgerFile(snapshots);
        try
        {
            var ledger = file.Read();
            findings.WarnIf(
                ledger.LostUpTo is not null,
                $"{file.Path} has been missing or damaged, so data from before {ledger.LostUpTo:u} is refused. Import the latest export once with --allow-unprotect."
            );
            findings.WarnIf(
                ledger.LatestDate() > time.GetUtcNow() + Ledger.Skew,
                $"The ledger of protections has the date {ledger.LatestDate():u}, which is in the future. Check the clock. If it is right, the next import brings that date back."
            );
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            findings.Fail($"{file.Path} cannot be read: {e.Message}");
        }
    }

    private void Check(Catalog catalog)
    {
        if (SnapshotFile.FindDamage(snapshots.Path, isThorough: true) is { } damage)
        {
            findings.Fail(damage);
            return;
        }

        findings.Ok(
            $"The snapshot is whole, and was imported {catalog.Imported:u}. Its data is from {catalog.DataDate:u}."
        );
        findings.WarnIf(
            catalog.NeedsMigration,
            $"The snapshot has format {catalog.Format}. The site migrates it when it starts, which needs room for about three times its size."
        );
        findings.WarnIf(
            catalog.DataDate > time.GetUtcNow() + Ledger.Skew,
            "The snapshot's data is dated in the future. Check the clock, and import again."
        );
        findings.WarnIf(catalog.IsDemo, "The snapshot is demo data. Run 'NyaWeb import FOLDER'.");
        if (age.ProblemWith(catalog) is { } tooOld)
        {
            findings.Fail(tooOld);
        }
        else if (age.Limit is null && age.DaysOf(catalog) is { } days)
        {
            findings.Warn(
                $"The snapshot's data is {days} days old. Are the export and the import running? Set {DataAge.Setting} to say how old it may be."
            );
        }

        if (catalog.IsFromReports && WhyNotTheKeyOf(catalog) is { } problem)
        {
            findings.Warn($"This node cannot import reports. {problem}");
        }
    }

    /// <summary>Only a warning, since the site itself needs no key.</summary>
    private string? WhyNotTheKeyOf(Catalog catalog)
    {
        try
        {
            var key = IdKey.Load(IdKey.PathIn(configuration), snapshots.IdKeyPath);
            return key.Fingerprint == catalog.Reports?.IdKey
                ? null
                : $"{key.Path} is missing, or is not the key that made the applicants' ids. Restore it.";
        }
        catch (SnapshotChangeException e)
        {
            return e.Message;
        }
    }
}
